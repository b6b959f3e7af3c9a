import { describe, expect } from "@effect/vitest"
import { Effect, Exit, Fiber, Scope } from "effect"
import { Sipper } from "sipper"
import { consumers, observe, outcome, sending, settle, through, withCauses } from "./consumers.ts"

describe("Interruption is not completion", () => {
  through(consumers, "work that interrupts itself does not succeed", (consumer) =>
    Effect.gen(function* () {
      const { events, exit } = yield* observe(consumer, sending([1], Effect.interrupt))
      expect(events).toEqual(consumer.deaf ? [] : [1])
      expect(outcome(exit)).toEqual(consumer.promised ? { error: expect.any(Error) } : "interrupted")
    })
  )

  for (const hold of ["start", "share"] as const) {
    for (const how of ["interrupt", "its scope's close"]) {
      through(withCauses, `a run from ${hold} that is stopped by ${how} ends as interrupted`, (consumer) =>
        Effect.gen(function* () {
          const scope = yield* Scope.fork(yield* Effect.scope)
          const held = yield* Scope.provide(Sipper[hold](sending([1], Effect.never)), scope)
          const fiber = yield* Effect.forkChild(observe(consumer, held))
          yield* settle
          yield* how === "interrupt" ? held.interrupt : Scope.close(scope, Exit.void)
          expect(outcome((yield* Fiber.join(fiber)).exit)).toBe("interrupted")
        })
      )
    }
  }
})
