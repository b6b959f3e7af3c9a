import { createHasher } from "#hash"
import * as Effect from "effect/Effect"
import type { Algorithm } from "../shared/hash/hasher.ts"
import { type Checksum, formatChecksum } from "./checksum.ts"
import type { TransferError } from "./error.ts"
import type { Transfer } from "./transfer.ts"

/** Checks the bytes that the caller gets against `maxBytes` and `checksum`. */
export interface Verifier {
  /** Fails if a body of this size is too large. */
  readonly checkSize: (size: number) => Effect.Effect<void, TransferError>
  readonly add: (chunk: Uint8Array) => void
  /** Gives the hash of the chunks, if one was taken, or fails if it is not the checksum. It can run only once. */
  readonly verify: Effect.Effect<Checksum | undefined, TransferError>
}

/** `fallback` is the algorithm to hash with when there is no checksum. */
export const makeVerifier = ({ makeError, checksum, maxBytes }: Transfer, fallback?: Algorithm): Verifier => {
  const algorithm = checksum?.algorithm ?? fallback
  const hasher = algorithm && createHasher(algorithm)
  return {
    checkSize: (size) => (size > maxBytes ? Effect.fail(makeError({ _tag: "TooLarge", maxBytes })) : Effect.void),
    add: (chunk) => hasher?.update(chunk),
    verify: Effect.suspend(() => {
      const actual = algorithm && hasher && { ...checksum, algorithm, hex: hasher.digest() }
      return checksum && actual && actual.hex !== checksum.hex
        ? Effect.fail(
            makeError({ _tag: "Checksum", expected: formatChecksum(checksum), actual: formatChecksum(actual) })
          )
        : Effect.succeed(actual)
    })
  }
}
