import { describe, expect, it } from "@effect/vitest"
import { Effect, Exit } from "effect"
import { Progress, Sipper } from "sipper"
import { arrivals, ascending, defectOf, play, script } from "./script.ts"

const half = { completed: 1, total: 2 }

describe("Progress.phases", () => {
  it.effect("fills each step's weight in turn, names it, and gives the body's output", () =>
    Effect.gen(function* () {
      const job = Progress.phases({ fetch: 3, unpack: 1 }, (phase) =>
        Effect.andThen(
          phase("fetch", script(half)),
          phase(
            "unpack",
            Sipper.map(script(half), () => "done")
          )
        )
      )
      const { events, exit } = yield* play(job)
      expect(events[0]).toStrictEqual({ completed: 0, total: 100, unit: "%" })
      expect(events.slice(1).map((event) => `${event.message} ${event.completed}`)).toEqual([
        "fetch 0",
        "fetch 37.5",
        "fetch 75",
        "unpack 75",
        "unpack 87.5",
        "unpack 100"
      ])
      expect(exit).toEqual(Exit.succeed("done"))
      expect((yield* play(job)).events).toEqual(events)
    })
  )

  it.effect("never goes back when a step restarts, grows, or runs again", () =>
    Effect.gen(function* () {
      const step = script(half, { completed: 0, total: 2 }, { completed: 1, total: 10 })
      const job = Progress.phases({ a: 1, b: 1 }, (phase) => Effect.andThen(phase("a", step), phase("a", script())))
      expect((yield* play(job)).completed).toEqual([0, 0, 25, 50, 100])
    })
  )

  it.effect("sends no event that equals the one before", () =>
    Effect.gen(function* () {
      const whole = script({ completed: 0, total: 2 }, half, half, { completed: 2, total: 2 })
      const job = Progress.phases({ a: 1, b: 1 }, (phase) => Effect.andThen(phase("a", whole), phase("b", whole)))
      const { events } = yield* play(job)
      expect(events.map(({ completed, message }) => `${message ?? "-"} ${completed}`).join()).toBe(
        "- 0,a 0,a 25,a 50,b 50,b 75,b 100"
      )
    })
  )

  it.effect("holds still during a step without a total", () =>
    Effect.gen(function* () {
      const job = Progress.phases({ a: 1 }, (phase) => phase("a", script({ completed: 500 })))
      expect((yield* play(job)).completed).toEqual([0, 0, 100])
    })
  )

  it.effect("adds up steps that run at once", () =>
    Effect.gen(function* () {
      const job = Progress.phases({ a: 1, b: 3 }, (phase) =>
        Effect.all([phase("a", script(20, half, 20)), phase("b", script(10, half, 20))], { concurrency: 2 })
      )
      expect((yield* play(job)).completed).toEqual([0, 0, 0, 37.5, 50, 87.5, 100])
    })
  )

  it.effect("never goes back, even to a sender that is slow by turns", () =>
    Effect.gen(function* () {
      const step = Progress.count(Array.from({ length: 20 }), () => Effect.void)
      const job = Progress.phases({ a: 1, b: 1 }, (phase) =>
        Effect.all([phase("a", step), phase("b", step)], { concurrency: 2 })
      )
      const completed = yield* arrivals(job)
      expect(completed).toEqual(ascending(completed))
      expect(completed.at(-1)).toBe(100)
    })
  )

  it.effect.each<Record<string, number>>([{}, { a: 0 }, { a: 0.1, b: 0.2, c: 0.7 }])(
    "goes from 0 to exactly 100 with the weights %o",
    (weights) =>
      Effect.gen(function* () {
        const job = Progress.phases(weights, (phase) =>
          Effect.forEach(Object.keys(weights), (name) => phase(name, script()))
        )
        const { completed } = yield* play(job)
        expect([completed[0], completed.at(-1)]).toEqual([0, 100])
      })
  )

  it.effect("stays where it was after a failure", () =>
    Effect.gen(function* () {
      const step = Sipper.flatMap(script(half), () => Sipper.fromEffect(Effect.fail("cut")))
      const { exit, last } = yield* play(Progress.phases({ a: 1 }, (phase) => phase("a", step)))
      expect(yield* Effect.flip(exit)).toBe("cut")
      expect(last.completed).toBe(50)
    })
  )

  it.effect("names a bad weight in a defect", () =>
    Effect.gen(function* () {
      const { exit } = yield* play(Progress.phases({ a: -1 }, () => Effect.void))
      expect(defectOf(exit)).toMatch('IllegalArgumentError: The weight of the phase "a" must be')
    })
  )

  it.effect("names a step without a weight in a defect", () =>
    Effect.gen(function* () {
      const weights: Record<string, number> = { a: 1 }
      const { exit } = yield* play(Progress.phases(weights, (phase) => phase("toString", script())))
      expect(defectOf(exit)).toMatch('IllegalArgumentError: The phase "toString" has no weight')
    })
  )
})
