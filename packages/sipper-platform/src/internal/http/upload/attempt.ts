import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import { empty, type HttpBody } from "effect/http/HttpBody"
import { inBrowser } from "../../shared/environment.ts"
import { readReply } from "../client/reply.ts"
import { sendRequest } from "../client/send.ts"
import type { TransferError } from "../error.ts"
import type { Reply } from "../transfer.ts"
import type { BodyStream } from "./body.ts"
import { asBlob } from "./browser.ts"
import { streamed } from "./streamed.ts"
import type { Attempt, OrEnd, Transport } from "./transport.ts"

export const transportFor = ({ parts }: BodyStream<unknown, unknown>): Transport =>
  parts !== undefined && inBrowser() ? asBlob : streamed

/** Whether a limiter can slow down a body that is sent by this transport. */
export const canBePaced = (transport: Transport): boolean => transport === streamed

export interface Sent {
  readonly reply: Reply
  /** Absent if the server answered before the client had taken all of the body. Such a success is not one of the whole. */
  readonly size: number | undefined
  readonly taken: number
  /** Whether the client is known to keep no bytes that the server has got. A stand-in for a server may keep them all. */
  readonly isReleased: boolean
}

/** Sends the body once, and reads the answer. */
export const sendBody = /* @__PURE__ */ Effect.fnUntraced(function* <E, R>(
  transport: Transport,
  attempt: Attempt<E, R>,
  extraHeaders: Readonly<Record<string, string>> = {}
): Effect.fn.Return<Sent, E | TransferError, R> {
  const { content, transfer, type } = attempt
  const failure = yield* Deferred.make<never, E | TransferError>()
  const orEnd: OrEnd<E> = (effect) =>
    Effect.catchCause(effect, (cause) => Effect.andThen(Deferred.failCause(failure, cause), Effect.never))
  const { explain, open, taken, wholeSize } = yield* transport(attempt, orEnd)
  const headers = {
    ...extraHeaders,
    "content-type": type,
    ...(content.size !== undefined && { "content-length": String(content.size) })
  }

  let opened: HttpBody = empty
  const noted: typeof open = (idleTimer) => Effect.map(open(idleTimer), (result) => ((opened = result.body), result))
  const exchange = sendRequest(transfer, { headers, body: { open: noted, replayable: content.replayable } }).pipe(
    Effect.catchIf(({ reason }) => reason._tag === "Connection", explain),
    Effect.flatMap((response) =>
      Effect.map(readReply(transfer, response), (reply) => ({
        reply,
        size: wholeSize(),
        taken: taken(),
        isReleased: response.bodyOnSocket === opened
      }))
    ),
    Effect.scoped
  )
  return yield* Effect.raceFirst(exchange, Deferred.await(failure))
})
