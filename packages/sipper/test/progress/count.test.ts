import { describe, expect, it } from "@effect/vitest"
import { Effect, Exit } from "effect"
import { Progress } from "sipper"
import { arrivals, defectOf, play } from "./script.ts"

describe("Progress.count", () => {
  it.effect("counts in the order of ending, and gives outputs in the order of input", () =>
    Effect.gen(function* () {
      const job = Progress.count(new Set([30, 10, 20]), (n, i) => Effect.as(Effect.sleep(n), `${i}:${n}`), {
        concurrency: 3
      })
      const { events, exit } = yield* play(job)
      expect(events).toStrictEqual([0, 1, 2, 3].map((completed) => ({ completed, total: 3 })))
      expect(exit).toEqual(Exit.succeed(["0:30", "1:10", "2:20"]))
      expect((yield* play(job)).events).toEqual(events)
    })
  )

  it.effect("is an empty job without items", () =>
    Effect.gen(function* () {
      expect((yield* play(Progress.count([], Effect.succeed))).events).toEqual([{ completed: 0, total: 0 }])
    })
  )

  it.effect("stops at the first failure, and does not count it", () =>
    Effect.gen(function* () {
      const { completed, exit } = yield* play(
        Progress.count([1, 2, 3], (n) => (n === 2 ? Effect.fail(n) : Effect.void))
      )
      expect(completed).toEqual([0, 1])
      expect(yield* Effect.flip(exit)).toBe(2)
    })
  )

  it.effect("counts up one by one, even to a sender that is slow by turns", () =>
    Effect.gen(function* () {
      const upTo = (n: number) => Array.from({ length: n }, (_, i) => i)
      const job = Progress.count(upTo(200), (n) => Effect.forEach(upTo(n % 7), () => Effect.yieldNow), {
        concurrency: 16
      })
      expect(yield* arrivals(job)).toEqual(upTo(201))
    })
  )

  it.effect("names a bad concurrency in a defect", () =>
    Effect.gen(function* () {
      const { exit } = yield* play(Progress.count([1], Effect.succeed, { concurrency: 0 }))
      expect(defectOf(exit)).toMatch(/IllegalArgumentError.*concurrency/)
    })
  )
})
