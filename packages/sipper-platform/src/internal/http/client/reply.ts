import * as Effect from "effect/Effect"
import * as Pull from "effect/Pull"
import { join, sizeOf } from "../chunks.ts"
import type { TransferError } from "../error.ts"
import { isSuccess } from "../headers.ts"
import { isTransient } from "../retry.ts"
import type { Reply, Transfer } from "../transfer.ts"
import { checkSize, makeVerifier } from "../verifier.ts"
import { hiddenCut, mayBeCut } from "./hiddenCut.ts"
import type { OpenResponse } from "./response.ts"

const readBody = /* @__PURE__ */ Effect.fnUntraced(function* (transfer: Transfer, response: OpenResponse) {
  const { checksum, makeError } = transfer
  if (response.hidesCut && !checksum) return yield* makeError({ _tag: "InvalidResponse", description: hiddenCut })
  const verifier = makeVerifier(transfer)
  const kept: Array<Uint8Array> = []
  let size = 0
  yield* checkSize(transfer, response.length ?? 0)
  while (true) {
    const chunks = yield* Pull.catchDone(response.read, () => Effect.undefined)
    if (chunks === undefined) break
    yield* checkSize(transfer, (size += sizeOf(chunks)))
    for (const chunk of chunks) verifier.add(chunk)
    kept.push(...chunks)
  }
  const { mismatch } = verifier.finish()
  if (mismatch) return yield* makeError(response.hidesCut ? mayBeCut(mismatch) : mismatch)
  return join(kept)
})

/**
 * Reads a whole response into memory. The body of a refusal is not what the checksum describes, and if it is cut, the
 * status says more than the cut does.
 */
export const readReply = (transfer: Transfer, response: OpenResponse): Effect.Effect<Reply, TransferError> => {
  const { headers, status } = response
  const read = isSuccess(status)
    ? readBody(transfer, response)
    : Effect.mapError(readBody({ ...transfer, checksum: undefined }, { ...response, hidesCut: false }), (error) =>
        isTransient(error.reason) ? transfer.makeError({ _tag: "Status", status }) : error
      )
  return Effect.map(read, (body) => ({ body, status, headers }))
}
