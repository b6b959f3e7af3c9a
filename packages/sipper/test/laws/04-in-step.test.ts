import { describe, expect } from "@effect/vitest"
import { Deferred, Effect, Fiber } from "effect"
import { type Sender, Sipper } from "sipper"
import { hearing, outside, range, settle, through } from "./consumers.ts"

const counting = (fibers: number) => {
  const counts = { begun: 0 }
  const sipper = Sipper.make((sender: Sender.Sender<number>) =>
    Effect.forEach(
      range(fibers),
      () => Effect.forEach(range(20), () => Effect.suspend(() => sender.send(++counts.begun))),
      { concurrency: "unbounded" }
    )
  )
  return { counts, sipper }
}

const stacks = {
  "the work": <A>(sipper: Sipper.Sipper<A, number>) => sipper,
  "work under two taps and a timeout": <A>(sipper: Sipper.Sipper<A, number>) =>
    sipper.pipe(
      Sipper.tapProgress(() => Effect.void),
      Sipper.tapProgress(() => Effect.yieldNow),
      Sipper.timeoutIdle("1 hour")
    )
}

describe("In step", () => {
  for (const [name, stack] of Object.entries(stacks)) {
    through(hearing, `${name} stays within one event of a consumer that is stuck`, (consumer) =>
      Effect.gen(function* () {
        const { counts, sipper } = counting(1)
        yield* Effect.forkChild(consumer.consume(stack(sipper), (n) => (n === 3 ? Effect.never : Effect.void)))
        yield* settle
        expect(counts.begun).toBeGreaterThanOrEqual(3)
        expect(counts.begun).toBeLessThanOrEqual(4)
      })
    )
  }

  through(outside, "each of four fibers stays within one event of the batch in hand", (consumer) =>
    Effect.gen(function* () {
      const { counts, sipper } = counting(4)
      yield* Effect.forkChild(consumer.consume(sipper, () => Effect.never))
      yield* settle
      expect(counts.begun).toBeGreaterThanOrEqual(4)
      expect(counts.begun).toBeLessThanOrEqual(8)
    })
  )

  for (const capacity of [0, 64]) {
    through(hearing, `an event does not wait for a later one, with a buffer of ${capacity}`, (consumer) =>
      Effect.gen(function* () {
        const heard = yield* Deferred.make<string>()
        const sipper = Sipper.make((sender: Sender.Sender<string>) => Effect.andThen(sender.send("only"), Effect.never))
        const fiber = yield* Effect.forkChild(
          consumer.consume(Sipper.buffer(sipper, { capacity }), (event) => Deferred.succeed(heard, event))
        )
        expect(yield* Deferred.await(heard)).toBe("only")
        yield* Fiber.interrupt(fiber)
      })
    )
  }

  const readers = outside.filter(({ name }) => name !== "tapProgress")
  through(readers, "the work goes on while its last event is being handled", (consumer) =>
    Effect.gen(function* () {
      const wentOn = yield* Deferred.make<void>()
      const sipper = Sipper.make((sender: Sender.Sender<number>) =>
        Effect.andThen(sender.send(1), Deferred.succeed(wentOn, undefined))
      )
      yield* consumer.consume(sipper, () => Deferred.await(wentOn))
      expect(yield* Deferred.isDone(wentOn)).toBe(true)
    })
  )
})
