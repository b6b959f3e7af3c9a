import { createHasher } from "#hash"
import * as Effect from "effect/Effect"
import type { TransferError } from "./error.ts"
import type { Transfer } from "./transfer.ts"

/** Checks the bytes that the caller gets against `maxBytes` and `checksum`. */
export interface Verifier {
  /** Fails if a body of this size is too large. */
  readonly checkSize: (size: number) => Effect.Effect<void, TransferError>
  readonly add: (chunk: Uint8Array) => void
  /** Fails if the chunks that were added do not have the checksum. It can run only once. */
  readonly verify: Effect.Effect<void, TransferError>
}

export const makeVerifier = ({ makeError, checksum, maxBytes }: Transfer): Verifier => {
  const hasher = checksum && createHasher(checksum.algorithm)
  return {
    checkSize: (size) => (size > maxBytes ? Effect.fail(makeError({ _tag: "TooLarge", maxBytes })) : Effect.void),
    add: (chunk) => hasher?.update(chunk),
    verify: Effect.suspend(() => {
      const actual = hasher?.digest()
      if (checksum === undefined || actual === checksum.hex) return Effect.void
      const { algorithm, hex } = checksum
      return Effect.fail(
        makeError({ _tag: "Checksum", expected: `${algorithm}:${hex}`, actual: `${algorithm}:${actual}` })
      )
    })
  }
}
