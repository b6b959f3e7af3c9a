import { createHasher } from "#hash"
import * as Effect from "effect/Effect"
import type { TransferError } from "./error.ts"
import type { Transfer } from "./transfer.ts"

/** Holds the bytes that the caller gets to `maxBytes` and `checksum`. */
export interface Tally {
  /** Fails if a body of this size is too large. */
  readonly admit: (size: number) => Effect.Effect<void, TransferError>
  readonly add: (chunk: Uint8Array) => void
  readonly verify: Effect.Effect<void, TransferError>
}

export const makeTally = ({ blame, checksum, maxBytes }: Transfer): Tally => {
  const hasher = checksum && createHasher(checksum.algorithm)
  return {
    admit: (size) => (size > maxBytes ? Effect.fail(blame({ _tag: "TooLarge", maxBytes })) : Effect.void),
    add: (chunk) => hasher?.update(chunk),
    verify: Effect.suspend(() => {
      const actual = hasher?.digest()
      if (checksum === undefined || actual === checksum.hex) return Effect.void
      const { algorithm, hex } = checksum
      return Effect.fail(blame({ _tag: "Checksum", expected: `${algorithm}:${hex}`, actual: `${algorithm}:${actual}` }))
    })
  }
}
