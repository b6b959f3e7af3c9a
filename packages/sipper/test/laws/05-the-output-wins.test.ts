import { describe, expect } from "@effect/vitest"
import { Effect, Fiber } from "effect"
import { Sender, Sipper } from "sipper"
import { consumers, everySchedule, observe, outcome, outside, sending, success, through } from "./consumers.ts"

class Rows extends Sender.Service<Rows, number>()("test/Rows") {}

describe("The output wins", () => {
  const leaking = {
    make: (leak: (sender: Sender.Sender<number>) => void) =>
      Sipper.make((sender: Sender.Sender<number>) => Effect.sync(() => leak(sender))),
    fromService: (leak: (sender: Sender.Sender<number>) => void) => Sipper.fromService(Rows.useSync(leak), Rows)
  }
  for (const [builder, build] of Object.entries(leaking)) {
    through(consumers, `a sender that leaks from ${builder} returns at once and reaches nobody`, (consumer) =>
      Effect.gen(function* () {
        let leaked: Sender.Sender<number> = Sender.make(() => Effect.die("not leaked"))
        // The first sipper has ended, but its consumer still listens to the second.
        const sipper = Sipper.flatMap(
          build((sender) => void (leaked = sender)),
          () => Sipper.fromEffect(Effect.andThen(leaked.send(1), Sipper.run(sending([2], Effect.void), leaked)))
        )
        const { events, exit } = yield* observe(consumer, sipper)
        Effect.runSync(leaked.send(3))
        expect([events, exit._tag]).toEqual([[], "Success"])
      })
    )
  }

  through(outside, "a detached fiber that still sends neither holds up the end nor hangs", (consumer) =>
    Effect.gen(function* () {
      let detached: Fiber.Fiber<unknown> | undefined
      const sipper = Sipper.gen(function* (sender: Sender.Sender<number>) {
        detached = yield* Effect.forkDetach(Effect.forEach([1, 2, 3, 4, 5, 6], sender.send), { startImmediately: true })
        return "out"
      })
      const exit = yield* Effect.exit(consumer.consume(sipper, () => Effect.yieldNow))
      expect(outcome(exit)).toEqual(success(consumer, "out"))
      yield* Fiber.join(detached!)
    })
  )

  everySchedule("work that a transform lets escape reaches nobody after the end", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<number>()
      const escaped = yield* Sipper.run(Sipper.transform(sending([1], Effect.void), Effect.succeed), sender)
      yield* escaped
      expect(events).toEqual([])
    })
  )
})
