import { describe, expect, it } from "@effect/vitest"
import { Effect, Exit, Option } from "effect"
import { TestClock } from "effect/testing"
import { Sipper } from "sipper"
import { script } from "./timeline.ts"

describe("state", () => {
  it.effect("of a shared run is its latest progress and then its exit too, with no watcher", () =>
    Effect.gen(function* () {
      const { state } = yield* Sipper.share(script([10, "a", "b", 10], Effect.fail("cut")))
      expect(yield* state).toEqual({ progress: Option.none(), exit: Option.none() })
      yield* TestClock.adjust(10)
      expect(yield* state).toEqual({ progress: Option.some("b"), exit: Option.none() })
      yield* TestClock.adjust(10)
      expect(yield* state).toEqual({ progress: Option.some("b"), exit: Option.some(Exit.fail("cut")) })
    })
  )

  it.effect("of a shared run shows an interruption", () =>
    Effect.gen(function* () {
      const shared = yield* Sipper.share(script([], Effect.never))
      yield* shared.interrupt
      expect(Option.exists((yield* shared.state).exit, Exit.hasInterrupts)).toBe(true)
    })
  )

  it.effect("of a started run takes no event from its reader", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(script(["a", "b"], Effect.succeed(1)))
      expect(yield* running.state).toEqual({ progress: Option.some("a"), exit: Option.none() })
      expect(yield* running.sip).toEqual(Option.some("a"))
      yield* running
      expect(yield* running.state).toEqual({ progress: Option.some("b"), exit: Option.some(Exit.succeed(1)) })
    })
  )
})
