// A hand-off takes the events of a batch by itself. These check that it still acts as one send after another.
import { describe, expect, it } from "@effect/vitest"
import { Cause, Effect, Fiber, Option, Stream } from "effect"
import { TestClock } from "effect/testing"
import { Sender, Sipper, type SipperEvent } from "sipper"
import { everySchedule, hearing, observe, outcome, range, success, through } from "../laws/consumers.ts"

type Event = SipperEvent.SipperEvent<string, number>

const done: Event = { _tag: "Done", output: "out" }
const progress = (...events: Array<number>) => events.map((n): Event => ({ _tag: "Progress", progress: n }))
const inBatches = (...batches: Array<Array<Event>>) => Sipper.fromEvents(Stream.fromArrays(...batches))
const settle = Effect.repeat(Effect.yieldNow, { times: 60 })

describe("events that come in batches", () => {
  through(hearing, "arrive in order, up to a Done in the middle of one", (consumer) =>
    Effect.gen(function* () {
      const sipper = inBatches(progress(0, 1, 2), progress(3), [...progress(4, 5), done, ...progress(6)])
      const { events, exit } = yield* observe(consumer, sipper)
      expect([events, outcome(exit)]).toEqual([range(6), success(consumer, "out")])
    })
  )

  through(hearing, "arrive before the failure that follows them", (consumer) =>
    Effect.gen(function* () {
      const failing = Stream.concat(Stream.fromArray(progress(0, 1, 2)), Stream.fail("lost"))
      const { events, exit } = yield* observe(consumer, Sipper.fromEvents(failing))
      expect([events, outcome(exit)]).toEqual([range(3), { error: "lost" }])
    })
  )

  everySchedule("are sent one ahead of the reader, and the next batch is pulled once the last is taken", () =>
    Effect.gen(function* () {
      let pulls = 0
      const events = Stream.mapArray(Stream.fromArrays(progress(0, 1, 2), progress(3, 4)), (batch) => (pulls++, batch))
      const running = yield* Sipper.start(Sipper.fromEvents(events))
      const steps: Array<Array<number>> = []
      for (const _ of range(4)) {
        const sipped = Option.getOrThrow(yield* running.sip)
        yield* settle
        steps.push([sipped, Option.getOrThrow((yield* running.state).progress), pulls])
      }
      expect(steps).toEqual([
        [0, 1, 1],
        [1, 2, 1],
        [2, 3, 2],
        [3, 4, 2]
      ])
    })
  )

  everySchedule("fill the room that a reader makes in a buffer", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(Sipper.buffer(inBatches(progress(...range(9))), { capacity: 2 }))
      yield* settle
      yield* Effect.all([running.sip, running.sip, running.sip])
      yield* settle
      expect((yield* running.state).progress).toEqual(Option.some(5))
    })
  )

  everySchedule("stop at the send that had begun when the work is interrupted", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(Sipper.timeout(inBatches(progress(...range(9))), "1 second"))
      yield* Effect.andThen(running.sip, settle)
      yield* Effect.andThen(TestClock.adjust("1 second"), settle)
      const { events, sender } = Sender.recorder<number>()
      const error = yield* Effect.flip(Sipper.runForEach(running, sender.send))
      expect([events, Cause.isTimeoutError(error)]).toEqual([[1], true])
    })
  )

  it.effect("stop at the send that had begun, even while the stream's finalizer waits", () =>
    Effect.gen(function* () {
      const closingSlowly = Stream.ensuring(Stream.fromArray(progress(...range(9))), Effect.sleep("1 hour"))
      const { events, sender } = Sender.recorder<number>()
      const fiber = yield* Sipper.fromEvents(closingSlowly).pipe(
        Sipper.timeout("90 seconds"),
        Sipper.runForEach((n) => Effect.andThen(sender.send(n), Effect.sleep("1 minute"))),
        Effect.forkChild
      )
      for (const _ of range(130)) yield* Effect.andThen(settle, TestClock.adjust("30 seconds"))
      yield* Fiber.await(fiber)
      expect(events).toEqual([0, 1, 2])
    })
  )

  everySchedule("are dropped from the first await on", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(inBatches([...progress(...range(9)), done]))
      yield* running.sip
      expect(yield* running).toBe("out")
      expect(yield* running.sip).toEqual(Option.none())
    })
  )

  everySchedule("go to the next reader while one is stuck", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(inBatches([...progress(...range(9)), done]))
      const { events, sender } = Sender.recorder<number>()
      const read = Sipper.runForEach(running, (n) => Effect.andThen(sender.send(n), Effect.never))
      yield* Effect.forkChild(Effect.all([read, read, read], { concurrency: 3 }))
      yield* settle
      expect(events.toSorted((a, b) => a - b)).toEqual([0, 1, 2])
    })
  )
})
