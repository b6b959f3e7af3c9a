import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Pull from "effect/Pull"
import type { OpenResponse } from "../client/response.ts"
import type { TransferError } from "../error.ts"
import type { Transfer } from "../transfer.ts"
import { makeVerifier } from "../verifier.ts"
import { sliceHash } from "./statedHash.ts"

export interface SliceCheck {
  /**
   * Called with a hash that the slice stated and, once read to its end, proved not to have. Either the slice is damaged or
   * the hash is the whole file's, and holding the file to it tells which.
   */
  onUnmatched?: (hash: string) => Effect.Effect<void, TransferError> | undefined
}

/** The response, whose body is compared with its own hash as it is read, if it states one. */
export const checkSlice = (transfer: Transfer, response: OpenResponse): readonly [OpenResponse, SliceCheck?] => {
  const stated = sliceHash(response)
  if (stated === undefined) return [response]
  const verifier = makeVerifier(transfer, { stated })
  const check: SliceCheck = {}
  const read = Pull.catchDone(
    Effect.tap(response.read, (chunks) => Effect.sync(() => chunks.forEach(verifier.add))),
    () => Effect.andThen((verifier.finish().mismatch && check.onUnmatched?.(stated)) ?? Effect.void, Cause.done())
  )
  return [{ ...response, read }, check]
}
