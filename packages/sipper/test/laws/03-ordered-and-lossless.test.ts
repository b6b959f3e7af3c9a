import { describe, expect } from "@effect/vitest"
import { Effect } from "effect"
import { type Sender, Sipper } from "sipper"
import { hearing, observe, outcome, range, sending, through } from "./consumers.ts"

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
