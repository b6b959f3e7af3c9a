import { describe, expect } from "@effect/vitest"
import { Effect, Fiber, Queue } from "effect"
import { Sender, Sipper } from "sipper"
import { everySchedule, outcome, outside, sending, settle, through } from "./consumers.ts"

describe("Sending never fails", () => {
  through(outside, "a consumer's failure interrupts work that would catch or retry it", (consumer) =>
    Effect.gen(function* () {
      const log: Array<string> = []
      const note = (line: string) => Effect.sync(() => void log.push(line))
      const sipper = Sipper.make((sender: Sender.Sender<number>) =>
        Effect.andThen(note("start"), Effect.forever(sender.send(1))).pipe(
          Effect.onInterrupt(() => note("interrupted")),
          Effect.catchCause(() => note("caught"))
        )
      ).pipe(
        Sipper.retry({ times: 2 }),
        Sipper.catch(() => Sipper.fromEffect(note("recovered")))
      )
      const exit = yield* Effect.exit(consumer.consume(sipper, () => Effect.fail("consumer")))
      expect([outcome(exit), log]).toEqual([{ error: "consumer" }, ["start", "interrupted"]])
    })
  )

  for (const close of ["shutdown", "interrupt"] as const) {
    everySchedule(`a queue that has had ${close} called discards`, () =>
      Effect.gen(function* () {
        const queue = yield* Queue.bounded<number>(1)
        yield* Queue[close](queue)
        expect(yield* Sipper.run(sending([1, 2, 3], Effect.succeed("out")), Sender.fromQueue(queue))).toBe("out")
      })
    )
  }

  everySchedule("a queue's shutdown releases a send that waits for room", () =>
    Effect.gen(function* () {
      const queue = yield* Queue.bounded<number>(1)
      const fiber = yield* Effect.forkChild(
        Sipper.run(sending([1, 2, 3], Effect.succeed("out")), Sender.fromQueue(queue))
      )
      yield* settle
      yield* Queue.shutdown(queue)
      expect(yield* Fiber.join(fiber)).toBe("out")
    })
  )
})
