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
import { bytesProgress } from "../../shared/byteProgress.ts"
import type { Answer } from "../client/response.ts"
import { join, sizeOf } from "../chunks.ts"
import type { Blame, TransferError } from "../error.ts"
import { exchange, type Payload } from "../client/send.ts"
import { reportSent } from "./progress.ts"
import { makeBudget } from "../retry.ts"
import { inSlices, type Source } from "./body.ts"
import { makeTally } from "../verifier.ts"
import type { Reply } from "../download/toMemory.ts"
import type { Transfer } from "../transfer.ts"
import type { Watchdog } from "../client/idleTimer.ts"

/** Offers the source's bytes. The last are held back until it ends, so a server never gets a wrong body whole. */
const produce = /* @__PURE__ */ Effect.fnUntraced(function* <E, R>(
  { bytes, size }: Source<E, R>,
  offer: (chunk: Uint8Array) => Effect.Effect<unknown>,
  sender: Sender<Progress>,
  blame: Blame
) {
  const wrongSize = (how: string) =>
    blame({ _tag: "InvalidRequest", description: `the body is ${how} than its size of ${size} bytes` })
  let read = 0
  let last: Uint8Array | undefined
  yield* reportSent(sender, 0, size)
  yield* Stream.runForEach(inSlices(bytes), (chunk) => {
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

const readAll = /* @__PURE__ */ Effect.fnUntraced(function* (transfer: Transfer, answer: Answer) {
  const tally = makeTally(transfer)
  const kept: Array<Uint8Array> = []
  let size = 0
  yield* tally.admit(answer.length ?? 0)
  while (true) {
    const chunks = yield* Pull.catchDone(answer.read, () => Effect.undefined)
    if (chunks === undefined) break
    yield* tally.admit((size += sizeOf(chunks)))
    for (const chunk of chunks) tally.add(chunk)
    kept.push(...chunks)
  }
  yield* tally.verify
  return join(kept)
})

export const upload = /* @__PURE__ */ Effect.fnUntraced(function* <E, R>(
  transfer: Transfer,
  source: Source<E, R>,
  sender: Sender<Progress>
): Effect.fn.Return<Reply, E | TransferError, R> {
  const { blame, request } = transfer
  if (request.method === "GET" || request.method === "HEAD") {
    return yield* blame({ _tag: "InvalidRequest", description: `a ${request.method} request cannot have a body` })
  }
  const { replayable, size } = source
  if (size === undefined && request.headers["content-length"] !== undefined) {
    const description = "give a stream's length as { stream, size }, not as a Content-Length header"
    return yield* blame({ _tag: "InvalidRequest", description })
  }
  const type = request.headers["content-type"] ?? source.type ?? "application/octet-stream"
  const headers = { "content-type": type, ...(size !== undefined && { "content-length": String(size) }) }
  const context = yield* Effect.context<R>()
  const sourceFailure = yield* Deferred.make<never, E | TransferError>()
  let taken = 0
  let ended = false

  // A client would run the source in a fiber that nobody awaits, and lose its error. Here it only reads a queue.
  const open: Payload["open"] = Effect.fnUntraced(function* (watchdog: Watchdog) {
    const queue = yield* Effect.acquireRelease(Queue.bounded<Uint8Array, Cause.Done>(1), Queue.shutdown)
    const offer = (chunk: Uint8Array) =>
      Effect.suspend(() => {
        watchdog.arm()
        return Effect.map(Queue.offer(queue, chunk), watchdog.disarm)
      })
    taken = 0
    ended = false
    watchdog.disarm()
    const producing = produce(source, offer, sender, blame).pipe(
      Effect.provideContext(context),
      Effect.andThen(Effect.sync(watchdog.arm))
    )
    if (size === 0) {
      // The head alone is a whole request, so the source must prove empty before it goes.
      yield* Effect.catchCause(producing, (cause) =>
        Effect.andThen(Deferred.failCause(sourceFailure, cause), Effect.never)
      )
      return HttpBody.uint8Array(new Uint8Array(), type)
    }
    yield* producing.pipe(
      Effect.andThen(Queue.end(queue)),
      Effect.catchCause((cause) => Deferred.failCause(sourceFailure, cause)),
      Effect.forkScoped
    )
    const bytes = Stream.fromQueue(queue).pipe(
      Stream.map((chunk) => ((taken += chunk.length), chunk)),
      Stream.onEnd(Effect.sync(() => (ended = true)))
    )
    return HttpBody.stream(bytes, type, size)
  })

  const attempt = Effect.gen(function* () {
    const answer = yield* exchange(transfer, headers, { open, replayable })
    const body = yield* readAll(transfer, answer)
    if (!ended && taken !== size) {
      return yield* blame({ _tag: "InvalidResponse", description: "the server answered before it had the whole body" })
    }
    return { body, status: answer.status, headers: answer.headers }
  }).pipe(Effect.scoped)

  const budget = yield* makeBudget(replayable ? transfer.retry : Schedule.recurs(0), (message) =>
    reportSent({ send: (progress) => sender.send({ ...progress, message }) }, 0, size)
  )
  const attempts: Effect.Effect<Reply, TransferError> = Effect.catch(attempt, (error) =>
    Effect.andThen(budget.spend(error), attempts)
  )
  const reply = yield* Effect.raceFirst(attempts, Deferred.await(sourceFailure))
  yield* sender.send(bytesProgress(taken, taken))
  return reply
})
