import type * as Cause from "effect/Cause"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as HttpBody from "effect/http/HttpBody"
import * as Pull from "effect/Pull"
import * as Queue from "effect/Queue"
import * as Schedule from "effect/Schedule"
import * as Stream from "effect/Stream"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { bytesProgress } from "../../shared/progress.ts"
import { join, sizeOf } from "../chunks.ts"
import type { IdleTimer } from "../client/idleTimer.ts"
import type { OpenResponse } from "../client/response.ts"
import { type BodyProvider, sendRequest } from "../client/send.ts"
import type { TransferError } from "../error.ts"
import { makeRetrier, retrying } from "../retry.ts"
import type { Reply, Transfer } from "../transfer.ts"
import { checkSize, makeVerifier } from "../verifier.ts"
import { type BodyStream, inSmallChunks, reportSent } from "./body.ts"

/**
 * Offers the body's bytes. It holds the last chunk back until the size is confirmed, so that the server never gets a
 * complete request with a wrong body.
 */
const produce = /* @__PURE__ */ Effect.fnUntraced(function* <E, R>(
  { bytes, size }: BodyStream<E, R>,
  offer: (chunk: Uint8Array) => Effect.Effect<unknown>,
  sender: Sender<Progress>,
  { makeError, pace }: Transfer
) {
  const wrongSize = (how: string) =>
    makeError({ _tag: "InvalidRequest", description: `the body is ${how} than its size of ${size} bytes` })
  let read = 0
  let last: Uint8Array | undefined
  yield* reportSent(sender, 0, size)
  const chunks = inSmallChunks(bytes)
  yield* Stream.runForEach(pace?.(chunks) ?? chunks, (chunk) => {
    read += chunk.length
    if (size !== undefined && read > size) return Effect.fail(wrongSize("longer"))
    if (read !== size) return Effect.andThen(offer(chunk), reportSent(sender, read, size))
    last = chunk
    return Effect.void
  })
  if (size !== undefined && read < size) return yield* wrongSize("shorter")
  if (last === undefined) return
  yield* reportSent(sender, read, size)
  yield* offer(last)
})

const readAll = /* @__PURE__ */ Effect.fnUntraced(function* (transfer: Transfer, response: OpenResponse) {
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
  yield* verifier.verify(transfer)
  return join(kept)
})

export const upload = /* @__PURE__ */ Effect.fnUntraced(function* <E, R>(
  transfer: Transfer,
  content: BodyStream<E, R>,
  sender: Sender<Progress>
): Effect.fn.Return<Reply, E | TransferError, R> {
  const { makeError, request } = transfer
  if (request.method === "GET" || request.method === "HEAD") {
    return yield* makeError({ _tag: "InvalidRequest", description: `a ${request.method} request cannot have a body` })
  }
  const { replayable, size } = content
  if (size === undefined && request.headers["content-length"] !== undefined) {
    const description = "give a stream's length as { stream, size }, not as a Content-Length header"
    return yield* makeError({ _tag: "InvalidRequest", description })
  }
  const type = request.headers["content-type"] ?? content.type ?? "application/octet-stream"
  const headers = { "content-type": type, ...(size !== undefined && { "content-length": String(size) }) }
  const context = yield* Effect.context<R>()
  const bodyFailure = yield* Deferred.make<never, E | TransferError>()
  let taken = 0
  let ended = false

  // A client would run the body's stream in a fiber that nobody awaits, and lose its error. So we run the stream, and
  // the client only reads a queue.
  const open: BodyProvider["open"] = Effect.fnUntraced(function* (idleTimer: IdleTimer) {
    const queue = yield* Effect.acquireRelease(Queue.bounded<Uint8Array, Cause.Done>(1), Queue.shutdown)
    const offer = (chunk: Uint8Array) =>
      Effect.suspend(() => {
        idleTimer.restart()
        return Effect.map(Queue.offer(queue, chunk), idleTimer.pause)
      })
    taken = 0
    ended = false
    idleTimer.pause()
    const producing = produce(content, offer, sender, transfer).pipe(
      Effect.provideContext(context),
      Effect.andThen(Effect.sync(idleTimer.restart))
    )
    if (size === 0) {
      // With a length of 0 the headers are the whole request, so the stream must prove empty before they are sent.
      yield* Effect.catchCause(producing, (cause) =>
        Effect.andThen(Deferred.failCause(bodyFailure, cause), Effect.never)
      )
      return HttpBody.uint8Array(new Uint8Array(), type)
    }
    yield* producing.pipe(
      Effect.andThen(Queue.end(queue)),
      Effect.catchCause((cause) => Deferred.failCause(bodyFailure, cause)),
      Effect.forkScoped
    )
    const bytes = Stream.fromQueue(queue).pipe(
      Stream.map((chunk) => ((taken += chunk.length), chunk)),
      Stream.onEnd(Effect.sync(() => (ended = true)))
    )
    return HttpBody.stream(bytes, type, size)
  })

  const attempt = Effect.gen(function* () {
    const response = yield* sendRequest(transfer, { headers, body: { open, replayable } })
    const body = yield* readAll(transfer, response)
    if (!ended && taken !== size) {
      return yield* makeError({
        _tag: "InvalidResponse",
        description: "the server answered before it had the whole body"
      })
    }
    return { body, status: response.status, headers: response.headers }
  }).pipe(Effect.scoped)

  const retrier = yield* makeRetrier(replayable ? transfer.retry : Schedule.recurs(0))
  const attempts: Effect.Effect<Reply, TransferError> = Effect.catch(attempt, (error) =>
    Effect.gen(function* () {
      const delay = yield* retrier.delay(error)
      yield* reportSent({ send: (progress) => sender.send({ ...progress, message: retrying(error) }) }, 0, size)
      yield* Effect.sleep(delay)
      return yield* attempts
    })
  )
  const reply = yield* Effect.raceFirst(attempts, Deferred.await(bodyFailure))
  yield* sender.send(bytesProgress(taken, taken))
  return reply
})
