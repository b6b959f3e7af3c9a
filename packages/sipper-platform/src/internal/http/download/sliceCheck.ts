import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Pull from "effect/Pull"
import type { OpenResponse } from "../client/response.ts"
import type { Transfer } from "../transfer.ts"
import { makeVerifier } from "../verifier.ts"
import { sliceHash } from "./statedHash.ts"

/**
 * A hash that a slice stated and, once read to its end, proved not to have. Either the slice is damaged or the hash is the
 * whole file's, and holding the file to it tells which.
 */
export interface SliceCheck {
  unmatched?: string | undefined
}

/** The response, whose body is compared with its own hash as it is read, if it states one. */
export const checkSlice = (transfer: Transfer, response: OpenResponse): readonly [OpenResponse, SliceCheck?] => {
  const stated = sliceHash(response)
  if (stated === undefined) return [response]
  const verifier = makeVerifier(transfer, { stated })
  const check: SliceCheck = {}
  const read = Pull.catchDone(
    Effect.tap(response.read, (chunks) => Effect.sync(() => chunks.forEach(verifier.add))),
    () => ((check.unmatched = verifier.finish().mismatch?.expected), Cause.done())
  )
  return [{ ...response, read }, check]
}
