import { describe, expect, it } from "@effect/vitest"
import { Clock, Effect, Fiber, Stream } from "effect"
import { TestClock } from "effect/testing"
import { Sipper } from "sipper"
import { script, timeline } from "./timeline.ts"

describe("share", () => {
  const steps = ["a", 10, "b", 10, "c", 10, "d"]

  it.effect("a late watcher gets the latest event, and then the rest", () =>
    Effect.gen(function* () {
      const shared = yield* Sipper.share(script(steps, Effect.succeed("out")))
      yield* TestClock.adjust(15)
      expect(yield* timeline(shared)).toEqual({ events: ["b@0", "c@5", "d@15"], end: { output: "out" }, at: 15 })
    })
  )

  it.effect("a slow watcher skips to the newest, and slows neither the work nor another watcher", () =>
    Effect.gen(function* () {
      const shared = yield* Sipper.share(script(steps, Clock.currentTimeMillis))
      const quick = yield* Effect.forkChild(Stream.runCollect(shared))
      expect(yield* timeline(shared, 100)).toEqual({ events: ["a@0", "d@100"], end: { output: 30 }, at: 200 })
      expect(yield* Fiber.join(quick)).toEqual(["a", "b", "c", "d"])
    })
  )

  it.effect("a watcher that leaves does not stop the work, and one that comes after the end gets the last event", () =>
    Effect.gen(function* () {
      const shared = yield* Sipper.share(script(steps, Effect.fail("no")))
      expect(yield* Stream.runCollect(Stream.take(shared, 1))).toEqual(["a"])
      yield* TestClock.adjust(30)
      expect(yield* timeline(shared)).toEqual({ events: ["d@0"], end: { error: "no" }, at: 0 })
    })
  )

  it.effect("work that sends nothing gives its watchers nothing but the exit", () =>
    Effect.gen(function* () {
      const shared = yield* Sipper.share(script([10], Effect.succeed("out")))
      expect(yield* timeline(shared)).toEqual({ events: [], end: { output: "out" }, at: 10 })
    })
  )
})

describe("start", () => {
  it.effect("a consumer that leaves stops only its own reading", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(
        Sipper.buffer(script(["a", "b", "c"], Effect.succeed("out")), { capacity: 8 })
      )
      expect(yield* Stream.runCollect(Stream.take(running, 1))).toEqual(["a"])
      expect(yield* Sipper.runCollect(running)).toEqual({ progress: ["b", "c"], output: "out" })
    })
  )
})
