import type { NonEmptyReadonlyArray } from "effect/Array"
import * as Channel from "effect/Channel"
import * as Effect from "effect/Effect"
import { constVoid } from "effect/Function"
import type * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import { type Batch, Handoff } from "../handoff/handoff.ts"
import type { Emit } from "../runtime/outlet.ts"
import { sliceHasTime, startSlice, thenYieldIfDue } from "../runtime/timeSlice.ts"
import { type SipperEvent, Truncated } from "../sipper/event.ts"
import { fromBody } from "../sipper/prototype.ts"
import type { Sipper } from "../sipper/sipper.ts"
import { make } from "./build.ts"

export const pair = <A, E, R, P, E2, R2>(
  effect: Effect.Effect<A, E, R>,
  stream: Stream.Stream<P, E2, R2>,
  options?: { readonly drain?: boolean | undefined }
): Sipper<A, P, E | E2, R | R2> =>
  make((sender): Effect.Effect<A, E | E2, R | R2> => {
    // The stream starts first, so that it has subscribed before the effect publishes anything.
    const feed = Stream.runForEach(stream, sender.send)
    return options?.drain
      ? Effect.flatten(Effect.zipWith(feed, Effect.exit(effect), (_, exit) => exit, { concurrent: true }))
      : Effect.raceFirst(Effect.andThen(feed, Effect.never), effect)
  })

export const fromStream = <P, E, R, A, L, E2, R2>(
  stream: Stream.Stream<P, E, R>,
  sink: Sink.Sink<A, P, L, E2, R2>
): Sipper<A, P, E | E2, R | R2> => make((sender) => Stream.run(Stream.tap(stream, sender.send), sink))

/**
 * A sipper whose work has its events in batches. `sendAll` is one send after another, but a hand-off that comes next may
 * take the events from the batch itself. `work` must finish one `sendAll` before it calls the next.
 */
const fromBatches = <A, P, E, R>(
  work: (sendAll: Emit<ReadonlyArray<P>>) => Effect.Effect<A, E, R>
): Sipper<A, P, E, R> =>
  fromBody((outlet) =>
    Effect.withFiber((fiber) => {
      let events: ReadonlyArray<P> = []
      let next = 0
      const unsent = (): boolean => next < events.length
      const take = (): P => events[next++] as P
      const rest: Batch<P> = { ready: () => unsent() && sliceHasTime(), take }
      const sendNext = (): Effect.Effect<unknown> =>
        thenYieldIfDue(
          outlet instanceof Handoff ? outlet.emit(take(), unsent() ? rest : undefined) : outlet.emit(take())
        )
      // An interrupted sender begins no more sends, so the hand-off must find the batch empty.
      const sendAll = Effect.onExit(Effect.whileLoop({ while: unsent, body: sendNext, step: constVoid }), () => {
        events = []
        return Effect.void
      })
      startSlice(fiber)
      return work((batch) => {
        events = batch
        next = 0
        return batch.length === 1 ? sendNext() : sendAll
      })
    })
  )

export const fromChannel = <P, E, A, R>(
  channel: Channel.Channel<NonEmptyReadonlyArray<P>, E, A, unknown, unknown, unknown, R>
): Sipper<A, P, E, R> => fromBatches((sendAll) => Channel.runForEach(channel, sendAll))

export const fromEvents = <A, P, E, R>(
  events: Stream.Stream<SipperEvent<A, P>, E, R>
): Sipper<A, P, E | Truncated, R> =>
  fromBatches((sendAll) => {
    let done: { readonly output: A } | undefined
    const read = Channel.runForEachWhile(events.channel, (chunk) => {
      const batch: Array<P> = []
      for (const event of chunk) {
        if (event._tag !== "Progress") {
          done = event
          break
        }
        batch.push(event.progress)
      }
      return Effect.as(sendAll(batch), !done)
    })
    return Effect.flatMap(read, () => (done ? Effect.succeed(done.output) : Effect.fail(new Truncated())))
  })
