import { describe, expect, it } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { TestClock } from "effect/testing"
import { Progress, type Sender, Sipper } from "sipper"
import { play, script } from "./script.ts"

const rated = (...steps: Array<Progress.Progress | number>) => play(Progress.withRate(script(...steps)))

/** `times` events after `from`, each `step` further and `millis` later. */
const steady = (from: number, step: number, millis: number, times: number) =>
  Array.from({ length: times }, (_, i) => [millis, { completed: from + step * (i + 1) }]).flat()

describe("Progress.withRate", () => {
  it.effect("gives a steady speed exactly, with the time left", () =>
    Effect.gen(function* () {
      const at = (completed: number) => ({ completed, total: 400 })
      const { events } = yield* rated(at(0), 1000, at(100), 500, at(150), 2500, at(400))
      expect(events[0]).toStrictEqual(at(0))
      for (const event of events.slice(1)) expect(event.rate).toBeCloseTo(100)
      expect(events.map((event) => event.etaMillis)).toEqual([undefined, 3000, 2500, 0])
    })
  )

  it.effect("does not take resumed bytes for speed", () =>
    Effect.gen(function* () {
      const { last } = yield* rated(5000, { completed: 1e9 }, 1000, { completed: 1e9 + 10 })
      expect(last).toStrictEqual({ completed: 1e9 + 10, rate: 10 })
    })
  )

  it.effect("gives no rate before enough time has passed to tell", () =>
    Effect.gen(function* () {
      const { events } = yield* rated({ completed: 0 }, { completed: 50 }, 1, { completed: 9000 })
      expect(events.map((event) => event.rate)).toEqual([undefined, undefined, undefined])
    })
  )

  it.effect("smooths a jittery speed", () =>
    Effect.gen(function* () {
      // 10 and 190 per tenth of a second, in turn: 1,000 a second on average.
      const steps = Array.from({ length: 50 }, (_, i) => [
        ...steady(i * 200, 10, 100, 1),
        ...steady(i * 200 + 10, 190, 100, 1)
      ])
      const { events } = yield* rated({ completed: 0 }, ...steps.flat())
      for (const { rate } of events.slice(30)) expect(Math.abs(rate! - 1000)).toBeLessThan(50)
    })
  )

  it.effect("counts a burst together with the pause before it", () =>
    Effect.gen(function* () {
      const bursts = Array.from({ length: 10 }, (_, i) => [1000, ...steady(i * 4, 1, 0, 4)])
      const { last } = yield* rated({ completed: 0 }, ...bursts.flat())
      expect(last.rate).toBeCloseTo(4)
    })
  )

  it.effect("follows a change of speed within seconds", () =>
    Effect.gen(function* () {
      const { last } = yield* rated({ completed: 0 }, ...steady(0, 100, 500, 120), ...steady(12_000, 500, 500, 20))
      expect(last.rate).toBeGreaterThan(950)
      expect(last.rate).toBeLessThan(1000)
    })
  )

  it.effect("takes a step back for a retry, and not for a negative speed", () =>
    Effect.gen(function* () {
      const { events } = yield* rated({ completed: 0 }, 1000, { completed: 100 }, { completed: 0 }, 1000, {
        completed: 100
      })
      for (const event of events.slice(1)) expect(event.rate).toBeCloseTo(100)
    })
  )

  it.effect("gives no estimate while the work stands still", () =>
    Effect.gen(function* () {
      const { last } = yield* rated({ completed: 5, total: 9 }, 1000, { completed: 5, total: 9 })
      expect(last).toStrictEqual({ completed: 5, total: 9, rate: 0 })
    })
  )

  it.effect("starts again when the unit changes", () =>
    Effect.gen(function* () {
      const bytes = (completed: number) => ({ completed, unit: "bytes" })
      const { last } = yield* rated(bytes(0), 1000, bytes(1e6), { completed: 0 }, 1000, { completed: 3 })
      expect(last.rate).toBe(3)
    })
  )

  it.effect("keeps a rate and an estimate that are already there", () =>
    Effect.gen(function* () {
      const own = { completed: 6, total: 10, rate: 1, etaMillis: 7, message: "own" }
      const { events } = yield* rated({ completed: 0, total: 10, rate: 2 }, 1000, own)
      expect(events).toEqual([{ completed: 0, total: 10, rate: 2, etaMillis: 5000 }, own])
    })
  )

  it.effect("measures each run afresh", () =>
    Effect.gen(function* () {
      const job = Progress.withRate(script({ completed: 0 }, 1000, { completed: 10 }))
      yield* play(job)
      expect((yield* play(job)).events).toEqual([{ completed: 0 }, { completed: 10, rate: 10 }])
    })
  )

  it.effect("is unmoved when the wall clock is set back", () =>
    Effect.gen(function* () {
      yield* TestClock.setTime(60_000)
      const job = Sipper.gen(function* (sender: Sender.Sender<Progress.Progress>) {
        yield* sender.send({ completed: 0 })
        yield* TestClock.setTime(0)
        yield* TestClock.adjust(1000)
        yield* sender.send({ completed: 10 })
      })
      expect((yield* Sipper.runCollect(Progress.withRate(job))).progress.at(-1)?.rate).toBe(10)
    })
  )

  it.effect("never gives a number that is negative, infinite or NaN", () =>
    Effect.gen(function* () {
      const odd = [0, 1, -1, NaN, Infinity, Number.MAX_VALUE, Number.MIN_VALUE]
      const steps = odd.flatMap((completed) =>
        odd.flatMap((total) => [0, 150].flatMap((millis) => [millis, { completed, total, rate: total }, { completed }]))
      )
      const { events } = yield* rated(...steps)
      expect(events).toHaveLength(196)
      for (const { etaMillis, rate } of events) {
        expect({ completed: 0, rate, etaMillis }).toSatisfy(Schema.is(Progress.Progress))
      }
    })
  )
})
