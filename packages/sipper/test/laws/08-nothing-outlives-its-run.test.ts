import { describe, expect } from "@effect/vitest"
import { Effect, Fiber, Stream } from "effect"
import { TestClock } from "effect/testing"
import { type Sender, Sipper } from "sipper"
import { consumers, everySchedule, outcome, outside, range, settle, through } from "./consumers.ts"

/** Endless work, whose finalizer sends and takes a few turns. */
const endless = () => {
  const state = { running: 0 }
  const work = (sender: Sender.Sender<number>) =>
    Effect.acquireUseRelease(
      Effect.sync(() => state.running++),
      () => Effect.andThen(Effect.forEach(range(5), sender.send), Effect.never),
      () =>
        Effect.gen(function* () {
          yield* sender.send(-1)
          yield* Effect.yieldNow
          yield* sender.send(-2)
          state.running--
        })
    )
  return { state, work, sipper: Sipper.make(work) }
}

describe("Nothing outlives its run", () => {
  through(consumers, "an interrupt waits for the finalizers", (consumer) =>
    Effect.gen(function* () {
      const { sipper, state } = endless()
      const fiber = yield* Effect.forkChild(consumer.consume(sipper, () => Effect.void))
      yield* settle
      expect(state.running).toBe(1)
      yield* Fiber.interrupt(fiber)
      expect(state.running).toBe(0)
    })
  )

  through(outside, "a timeout around a stuck consumer waits for a finalizer that sends", (consumer) =>
    Effect.gen(function* () {
      const { sipper, state } = endless()
      const stuck = consumer.consume(sipper, () => Effect.never)
      const fiber = yield* Effect.forkChild(Effect.flip(Effect.timeout(stuck, "1 second")))
      yield* settle
      yield* TestClock.adjust("1 second")
      expect([(yield* Fiber.join(fiber))._tag, state.running]).toEqual(["TimeoutError", 0])
    })
  )

  through(outside, "sends in an uninterruptible region return once the consumer has gone", (consumer) =>
    Effect.gen(function* () {
      let sent = 0
      const sipper = Sipper.make((sender: Sender.Sender<number>) =>
        Effect.uninterruptible(Effect.forEach(range(10), (n) => Effect.map(sender.send(n), () => sent++)))
      )
      yield* Effect.flip(consumer.consume(sipper, () => Effect.fail("gone")))
      expect(sent).toBe(10)
    })
  )

  through(outside, "a consumer that leaves inside a child's first send stops that child too", (consumer) =>
    Effect.gen(function* () {
      const { state, work } = endless()
      // The third child starts when the first ends, while their parent is suspended.
      const sipper = Sipper.make((sender: Sender.Sender<number>) =>
        Effect.all([settle, Effect.never, work(sender)], { concurrency: 2 })
      )
      yield* Effect.flip(consumer.consume(sipper, () => Effect.fail("gone")))
      expect(state.running).toBe(0)
    })
  )

  const stacks: Record<string, (sipper: Sipper.Sipper<never, number>) => Sipper.Sipper<unknown, unknown, unknown>> = {
    "no combinator": (sipper: Sipper.Sipper<never, number>) => sipper,
    buffer: Sipper.buffer({ capacity: 2 }),
    throttleProgress: Sipper.throttleProgress("1 second"),
    tapProgress: Sipper.tapProgress(() => Effect.void),
    timeoutIdle: Sipper.timeoutIdle("1 hour"),
    raceAll: (sipper: Sipper.Sipper<never, number>) => Sipper.raceAll([sipper, sipper]),
    all: (sipper: Sipper.Sipper<never, number>) => Sipper.all([sipper, sipper], { concurrency: 2 })
  }
  for (const [name, stack] of Object.entries(stacks)) {
    everySchedule(`Stream.take waits for the finalizers, under ${name}`, () =>
      Effect.gen(function* () {
        const { sipper, state } = endless()
        expect(yield* Stream.runCount(Stream.take(stack(sipper), 1))).toBe(1)
        expect(state.running).toBe(0)
      })
    )
  }

  for (const hold of ["start", "share"] as const) {
    everySchedule(`the close of ${hold}'s scope waits for the finalizers`, () =>
      Effect.gen(function* () {
        const { sipper, state } = endless()
        const during = yield* Effect.scoped(
          Effect.map(Effect.andThen(Sipper[hold](sipper), settle), () => state.running)
        )
        expect([during, state.running]).toEqual([1, 0])
      })
    )
  }

  everySchedule("a finalizer that dies when the reader leaves is not hidden", () =>
    Effect.gen(function* () {
      const sipper = Sipper.make((sender: Sender.Sender<number>) =>
        Effect.ensuring(Effect.forever(sender.send(1)), Effect.die("cleanup"))
      )
      expect(outcome(yield* Effect.exit(Stream.runDrain(Stream.take(sipper, 1))))).toEqual({ defect: "cleanup" })
    })
  )
})
