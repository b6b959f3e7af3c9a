import * as Effect from "effect/Effect"
import type { Headers } from "effect/http/Headers"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { join } from "../chunks.ts"
import type { TransferError } from "../error.ts"
import { receive, type Target } from "./singleConnection.ts"
import type { Transfer } from "../transfer.ts"

/**
 * A server's answer, with its whole body in memory.
 *
 * @example
 * ```ts
 * import { Sipper } from "sipper"
 * import { Http } from "sipper-platform"
 *
 * const textOf = (reply: Http.Reply) => new TextDecoder().decode(reply.body)
 * export const page = Sipper.map(Http.download("https://example.com"), textOf)
 * ```
 */
export interface Reply {
  readonly body: Uint8Array<ArrayBuffer>
  readonly status: number
  readonly headers: Headers
}

export const toMemory = (transfer: Transfer, sender: Sender<Progress>): Effect.Effect<Reply, TransferError> => {
  let kept: Array<Uint8Array> = []
  const target: Target = {
    erasable: true,
    begin: () => Effect.sync(() => void (kept = [])),
    write: (chunks) => Effect.sync(() => void kept.push(...chunks))
  }
  return Effect.map(receive(transfer, target, sender), ({ headers, status }) => ({ body: join(kept), status, headers }))
}
