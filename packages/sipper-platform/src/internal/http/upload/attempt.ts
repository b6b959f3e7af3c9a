import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import type * as Headers from "effect/http/Headers"
import { inBrowser } from "../../shared/environment.ts"
import { readReply } from "../client/reply.ts"
import { sendRequest } from "../client/send.ts"
import type { TransferError } from "../error.ts"
import { isSuccess } from "../headers.ts"
import type { Reply } from "../transfer.ts"
import type { BodyStream } from "./body.ts"
import { asBlob } from "./browser.ts"
import { streamed } from "./streamed.ts"
import type { Attempt, OrEnd, Transport } from "./transport.ts"

export const transportFor = ({ parts }: BodyStream<unknown, unknown>): Transport =>
  parts !== undefined && inBrowser() ? asBlob : streamed

/** Whether a limiter can slow down a body that is sent by this transport. */
export const canBePaced = (transport: Transport): boolean => transport === streamed

/** Sends the body once, and reads the answer. `size` is absent if the server refused before it had all of the body. */
export const sendBody = /* @__PURE__ */ Effect.fnUntraced(function* <E, R>(
  transport: Transport,
  attempt: Attempt<E, R>,
  extraHeaders: Headers.Input = {}
): Effect.fn.Return<{ readonly reply: Reply; readonly size: number | undefined }, E | TransferError, R> {
  const { content, transfer, type } = attempt
  const failure = yield* Deferred.make<never, E | TransferError>()
  const orEnd: OrEnd<E> = (effect) =>
    Effect.catchCause(effect, (cause) => Effect.andThen(Deferred.failCause(failure, cause), Effect.never))
  const { explain, open, wholeSize } = yield* transport(attempt, orEnd)
  const headers = {
    ...extraHeaders,
    "content-type": type,
    ...(content.size !== undefined && { "content-length": String(content.size) })
  }

  const exchange = sendRequest(transfer, { headers, body: { open, replayable: content.replayable } }).pipe(
    Effect.catchIf(({ reason }) => reason._tag === "Connection", explain),
    Effect.flatMap((response) => readReply(transfer, response)),
    Effect.map((reply) => ({ reply, size: wholeSize() })),
    Effect.filterOrFail(
      ({ reply, size }) => size !== undefined || !isSuccess(reply.status),
      () =>
        transfer.makeError({ _tag: "InvalidResponse", description: "the server answered before it had the whole body" })
    ),
    Effect.scoped
  )
  return yield* Effect.raceFirst(exchange, Deferred.await(failure))
})
