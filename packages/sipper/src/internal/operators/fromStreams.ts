import type { NonEmptyReadonlyArray } from "effect/Array"
import * as Channel from "effect/Channel"
import * as Effect from "effect/Effect"
import type * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import { type SipperEvent, Truncated } from "../sipper/event.ts"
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

export const fromChannel = <P, E, A, R>(
  channel: Channel.Channel<NonEmptyReadonlyArray<P>, E, A, unknown, unknown, unknown, R>
): Sipper<A, P, E, R> =>
  make((sender) => Channel.runForEach(channel, (batch) => Effect.forEach(batch, sender.send, { discard: true })))

export const fromEvents = <A, P, E, R>(
  events: Stream.Stream<SipperEvent<A, P>, E, R>
): Sipper<A, P, E | Truncated, R> =>
  make((sender) => {
    let done: { readonly output: A } | undefined
    const read = Stream.runForEachWhile(events, (event) => {
      if (event._tag === "Progress") return Effect.as(sender.send(event.progress), true)
      done = event
      return Effect.succeed(false)
    })
    return Effect.flatMap(read, () => (done ? Effect.succeed(done.output) : Effect.fail(new Truncated())))
  })
