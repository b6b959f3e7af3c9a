import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber } from "effect"
import { TestClock } from "effect/testing"
import { type Sender, Sipper } from "sipper"
import { hearing, observe, outcome, range, sending, settle, through } from "./consumers.ts"

describe("Ordered and lossless", () => {
  through(hearing, "one fiber's sends arrive once each, in order", (consumer) =>
    Effect.map(observe(consumer, sending(range(200), Effect.void)), ({ events }) => expect(events).toEqual(range(200)))
  )

  through(hearing, "many fibers that send at once each keep their order, under a slow consumer", (consumer) =>
    Effect.gen(function* () {
      const sipper = Sipper.make((sender: Sender.Sender<[number, number]>) =>
        Effect.forEach(range(8), (fiber) => Effect.forEach(range(15), (n) => sender.send([fiber, n])), {
          concurrency: "unbounded"
        })
      )
      const seen = range(8).map((): Array<number> => [])
      yield* consumer.consume(sipper, ([fiber, n]) => Effect.map(Effect.yieldNow, () => seen[fiber]!.push(n)))
      expect(seen).toEqual(range(8).map(() => range(15)))
    })
  )

  through(hearing, "a scan over many fibers never goes back", (consumer) =>
    Effect.gen(function* () {
      const children = Sipper.forEach(range(4), (child) => sending(range(20 + child), Effect.void), { concurrency: 4 })
      const { events } = yield* observe(
        consumer,
        Sipper.scanProgress(
          children,
          () => 0,
          (count) => count + 1
        )
      )
      expect(events).toEqual(range(87))
    })
  )

  it.effect("a timeout inside a buffer keeps what was sent, and one outside drops what the buffer holds", () =>
    Effect.gen(function* () {
      const work = sending(range(4), Effect.never)
      const [buffer, timeout] = [Sipper.buffer({ capacity: 8 }), Sipper.timeout(15)]
      const heard = Effect.fnUntraced(function* (sipper: Sipper.Sipper<never, number, unknown>) {
        const seen: Array<number> = []
        const slowly = Sipper.runForEach(sipper, (n) =>
          Effect.andThen(
            Effect.sync(() => seen.push(n)),
            Effect.sleep(10)
          )
        )
        const fiber = yield* Effect.forkChild(slowly)
        for (let step = 0; step < 12; step++) yield* Effect.andThen(settle, TestClock.adjust(5))
        expect(outcome(yield* Fiber.await(fiber))).toMatchObject({ error: { _tag: "TimeoutError" } })
        return seen
      })
      expect(yield* heard(buffer(timeout(work)))).toEqual([0, 1, 2, 3])
      expect(yield* heard(timeout(buffer(work)))).toEqual([0, 1, 2])
    })
  )

  for (const capacity of [0, 2, 100]) {
    through(hearing, `progress comes before the failure that follows it, with a buffer of ${capacity}`, (consumer) =>
      Effect.gen(function* () {
        const { events, exit } = yield* observe(
          consumer,
          Sipper.buffer(sending(range(10), Effect.fail("no")), { capacity })
        )
        expect([events, outcome(exit)]).toEqual([range(10), { error: "no" }])
      })
    )
  }

  through(hearing, "a send in a finalizer arrives before the failure", (consumer) =>
    Effect.gen(function* () {
      const sipper = Sipper.make((sender: Sender.Sender<string>) =>
        Effect.ensuring(Effect.andThen(sender.send("work"), Effect.fail("no")), sender.send("cleanup"))
      )
      const { events, exit } = yield* observe(consumer, sipper)
      expect([events, outcome(exit)]).toEqual([["work", "cleanup"], { error: "no" }])
    })
  )
})
