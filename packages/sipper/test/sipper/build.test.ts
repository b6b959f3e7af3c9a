import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Layer, PubSub, Sink, Stream } from "effect"
import { TestClock } from "effect/testing"
import { Sender, Sipper, SipperEvent, Task } from "sipper"
import { outcome, sending } from "../laws/consumers.ts"

describe("a sipper", () => {
  it("is an Effect and a Stream, and its single faces are neither sippers nor each other", () => {
    const sipper = sending([1], Effect.void)
    const faces = (value: unknown) => [Sipper.isSipper(value), Effect.isEffect(value), Stream.isStream(value)]
    expect([sipper, Sipper.output(sipper), Sipper.progress(sipper)].map(faces)).toEqual([
      [true, true, true],
      [false, true, false],
      [false, false, true]
    ])
  })

  it.effect("says the cure when it is given a plain Effect that only has a sipper's type", () =>
    Effect.gen(function* () {
      const wrong = Effect.fn("wrong")(() => Effect.void, Sipper.fromEffect)()
      const uses: Array<Effect.Effect<unknown>> = [
        Sipper.runCollect(wrong),
        Sipper.runForEach(wrong, () => Effect.void),
        Sipper.flatMap(Sipper.succeed(1), () => wrong),
        Sipper.throttleProgress(wrong, 10),
        Sipper.provide(wrong, Layer.empty),
        Sipper.withSpan(wrong, "span"),
        Task.track(wrong, "task"),
        Stream.runDrain(Sipper.progress(wrong)),
        Stream.runDrain(Sipper.toEvents(wrong)),
        Effect.promise(() => Sipper.runPromise(wrong)),
        Effect.promise(() => Sipper.toAsyncGenerator(wrong).next())
      ]
      for (const use of uses) {
        expect(String(yield* Effect.catchDefect(use, Effect.succeed))).toMatch(
          /^TypeError: Expected a sipper.*Sipper\.fromEffect.*Sipper\.transform.*Effect\.fn .* use Sipper\.fn/
        )
      }
    })
  )

  it.effect("can succeed or fail with no progress", () =>
    Effect.gen(function* () {
      const mended = Sipper.catch(Sipper.fail("no"), (error) => Sipper.succeed(`${error} matter`))
      expect(yield* Sipper.runCollect(mended)).toEqual({ progress: [], output: "no matter" })
    })
  )
})

describe("pair", () => {
  const ticks = Stream.make(1, 2, 3).pipe(Stream.tap(() => Effect.sleep("1 second")))
  const after = <A, E>(millis: number, effect: Effect.Effect<A, E>) => Effect.delay(effect, millis)
  const play = <A, E>(sipper: Sipper.Sipper<A, number, E>) =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<number>()
      const fiber = yield* Effect.forkChild(Sipper.run(sipper, sender))
      yield* TestClock.adjust("1 minute")
      return [events, outcome(yield* Fiber.await(fiber))]
    })

  it.effect("ends with its effect, and outlasts its stream", () =>
    Effect.gen(function* () {
      expect(yield* play(Sipper.pair(after(1500, Effect.succeed("out")), ticks))).toEqual([[1], { output: "out" }])
      expect(yield* play(Sipper.pair(after(9000, Effect.succeed("out")), ticks))).toEqual([
        [1, 2, 3],
        { output: "out" }
      ])
    })
  )

  it.effect("with drain, holds even a failure until the stream's end", () =>
    Effect.map(play(Sipper.pair(Effect.fail("no"), ticks, { drain: true })), (seen) =>
      expect(seen).toEqual([[1, 2, 3], { error: "no" }])
    )
  )

  for (const drain of [false, true]) {
    it.effect(`a failed stream interrupts the effect (drain: ${drain})`, () =>
      Effect.gen(function* () {
        let interrupted = false
        const effect = Effect.onInterrupt(Effect.never, () => Effect.sync(() => (interrupted = true)))
        const seen = yield* play(Sipper.pair(effect, Stream.concat(ticks, Stream.fail("no")), { drain }))
        expect([seen, interrupted]).toEqual([[[1, 2, 3], { error: "no" }], true])
      })
    )
  }

  it.effect("subscribes before the effect's first step", () =>
    Effect.gen(function* () {
      const hub = yield* PubSub.unbounded<number>()
      const effect = Effect.andThen(PubSub.publish(hub, 7), Effect.sleep(1))
      expect(yield* play(Sipper.pair(effect, Stream.fromPubSub(hub)))).toEqual([[7], { output: undefined }])
    })
  )
})

describe("fromStream", () => {
  it.effect("ends when its sink does", () =>
    Effect.map(
      Sipper.runCollect(
        Sipper.fromStream(
          Stream.iterate(0, (n) => n + 1),
          Sink.take<number>(2)
        )
      ),
      (result) => expect(result).toEqual({ progress: [0, 1], output: [0, 1] })
    )
  )
})

describe("fromEvents", () => {
  const progress = { _tag: "Progress", progress: 1 } as const

  it.effect("fails with Truncated when the events stop before Done", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<number>()
      const error = yield* Effect.flip(Sipper.run(Sipper.fromEvents(Stream.make(progress)), sender))
      expect(error).toBeInstanceOf(SipperEvent.Truncated)
      expect(events).toEqual([1])
    })
  )

  it.effect("reads nothing after Done, even when the output is undefined", () =>
    Effect.gen(function* () {
      const events = Stream.concat(
        Stream.make(progress, { _tag: "Done", output: undefined } as const, progress),
        Stream.never
      )
      expect(yield* Sipper.runCollect(Sipper.fromEvents(events))).toEqual({ progress: [1], output: undefined })
    })
  )
})
