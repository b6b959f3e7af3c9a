// Sends a body as a stream. A client would run that stream in a fiber that nobody awaits, and lose its error. So we run it,
// and the client only reads a queue.
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as HttpBody from "effect/http/HttpBody"
import * as Queue from "effect/Queue"
import * as Stream from "effect/Stream"
import { KeepsEarlyAnswers } from "../../shared/earlyAnswers.ts"
import { inBrowser } from "../../shared/environment.ts"
import type { IdleTimer } from "../client/idleTimer.ts"
import { inSmallChunks } from "./body.ts"
import type { Attempt, OrEnd, Sending, Transport } from "./transport.ts"

/**
 * Offers the body's bytes. It holds the last chunk back until the size is confirmed, so that the server never gets a
 * complete request with a wrong body.
 */
const produce = /* @__PURE__ */ Effect.fnUntraced(function* <E, R>(
  { content: { bytes, size }, onSent, transfer: { makeError, pace } }: Attempt<E, R>,
  offer: (chunk: Uint8Array) => Effect.Effect<unknown>
) {
  const wrongSize = (how: string) =>
    makeError({ _tag: "InvalidRequest", description: `the body is ${how} than its size of ${size} bytes` })
  let read = 0
  let last: Uint8Array | undefined
  yield* onSent(0)
  const chunks = inSmallChunks(bytes)
  yield* Stream.runForEach(pace?.(chunks) ?? chunks, (chunk) => {
    read += chunk.length
    if (size !== undefined && read > size) return Effect.fail(wrongSize("longer"))
    if (read !== size) return Effect.andThen(offer(chunk), onSent(read))
    last = chunk
    return Effect.void
  })
  if (size !== undefined && read < size) return yield* wrongSize("shorter")
  yield* onSent(read, true)
  if (last !== undefined) yield* offer(last)
})

/**
 * Lets the client read what the server has sent. Node closes a socket as soon as a write fails, so the status of a server
 * that has refused the body and hung up would be lost. The first yield may end before Node has looked at its sockets again.
 */
const readFirst = /* @__PURE__ */ Effect.withFiber((fiber) =>
  fiber.getRef(KeepsEarlyAnswers) ? Effect.void : Effect.andThen(Effect.yieldNow, Effect.yieldNow)
)

export const streamed: Transport = <E, R>(attempt: Attempt<E, R>, orEnd: OrEnd<E>) =>
  Effect.map(Effect.context<R>(), (context): Sending => {
    const { content, transfer, type } = attempt
    const { size } = content
    let taken = 0
    let ended = false

    const open = Effect.fnUntraced(function* (idleTimer: IdleTimer) {
      const queue = yield* Effect.acquireRelease(Queue.bounded<Uint8Array, Cause.Done>(1), Queue.shutdown)
      const offer = (chunk: Uint8Array) =>
        Effect.suspend(() => {
          idleTimer.restart()
          return Effect.map(Queue.offer(queue, chunk), () => idleTimer.pause())
        })
      taken = 0
      ended = false
      idleTimer.pause()
      const producing = produce(attempt, offer).pipe(
        Effect.provideContext(context),
        Effect.andThen(Effect.sync(() => idleTimer.restart())),
        orEnd
      )
      if (size === 0) {
        // With a length of 0 the headers are the whole request, so the stream must prove empty before they are sent.
        yield* producing
        return { body: HttpBody.uint8Array(new Uint8Array(), type) }
      }
      yield* Effect.forkScoped(Effect.andThen(producing, Queue.end(queue)))
      const next = Effect.flatMap(Queue.take(queue), (chunk) =>
        Effect.map(readFirst, () => ((taken += chunk.length), [chunk] as const))
      )
      const bytes = Stream.onEnd(
        Stream.fromPull(Effect.succeed(next)),
        Effect.sync(() => (ended = true))
      )
      return { body: HttpBody.stream(bytes, type, size) }
    })

    const advice = "; a browser sends a stream only over HTTP/2, if at all, so upload a Blob"
    return {
      open,
      wholeSize: () => (ended || taken === size ? taken : undefined),
      taken: () => taken,
      explain: (error) =>
        error.reason._tag === "Connection" && inBrowser()
          ? transfer.makeError({ ...error.reason, description: error.reason.description + advice })
          : error
    }
  })
