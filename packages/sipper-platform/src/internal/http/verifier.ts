import { createHasher } from "#hash"
import * as Effect from "effect/Effect"
import type { Algorithm } from "../shared/hash/hasher.ts"
import { type Checksum, formatChecksum } from "./checksum.ts"
import type { TransferError } from "./error.ts"
import type { Transfer } from "./transfer.ts"

/** Fails if a body of this size is larger than `maxBytes`. */
export const checkSize = ({ makeError, maxBytes }: Transfer, size: number): Effect.Effect<void, TransferError> =>
  size > maxBytes ? Effect.fail(makeError({ _tag: "TooLarge", maxBytes })) : Effect.void

/** Checks the bytes that the caller gets against `checksum`. */
export interface Verifier {
  readonly add: (chunk: Uint8Array) => void
  /**
   * Returns the hash of the chunks, if one was taken. If it is not the checksum, it fails with an error that names the
   * URL of `supplier`. It can run only once.
   */
  readonly verify: (supplier: Transfer) => Effect.Effect<Checksum | undefined, TransferError>
}

/** `fallback` is the algorithm to hash with when there is no checksum. */
export const makeVerifier = ({ checksum }: Transfer, fallback?: Algorithm): Verifier => {
  const algorithm = checksum?.algorithm ?? fallback
  const hasher = algorithm && createHasher(algorithm)
  return {
    add: (chunk) => hasher?.update(chunk),
    verify: ({ makeError }) =>
      Effect.suspend(() => {
        const actual = algorithm && hasher && { ...checksum, algorithm, hex: hasher.digest() }
        return checksum && actual && actual.hex !== checksum.hex
          ? Effect.fail(
              makeError({ _tag: "Checksum", expected: formatChecksum(checksum), actual: formatChecksum(actual) })
            )
          : Effect.succeed(actual)
      })
  }
}
