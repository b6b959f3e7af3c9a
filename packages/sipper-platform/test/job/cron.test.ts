import { expect, it } from "@effect/vitest"
import { Cron, Effect, Layer } from "effect"
import { TestClock } from "effect/testing"
import * as Job from "sipper-platform/Job"
import { boot } from "./fixtures.ts"

const Report = Job.make("Report", { retention: "1 minute" })

const times = Effect.map(Report.list({ limit: 200 }), ({ jobs }) =>
  jobs.map(({ createdAt }) => createdAt.toISOString().slice(5, 16)).toReversed()
)

/** Steps on, so that each tick is dealt with at its own time. */
const pass = (halfHours: number) =>
  Effect.replicateEffect(
    Effect.andThen(TestClock.adjust("30 minutes"), Effect.replicateEffect(Effect.yieldNow, 5)),
    halfHours
  )

it.effect.each([
  ["forward", "2027-03-27", "30 2 * * *", ["03-27T01:30", "03-28T01:30", "03-29T00:30"]],
  ["back", "2027-10-30", "30 2 * * *", ["10-30T00:30", "10-31T00:30", "11-01T01:30"]],
  ["forward", "2027-03-27", "0 9 * * *", ["03-27T08:00", "03-28T07:00", "03-29T07:00"]]
] as const)("a cron has one job a day when the clocks go %s after %s: %s", ([, day, pattern, expected]) =>
  Effect.gen(function* () {
    yield* TestClock.setTime(Date.parse(day))
    const { use } = yield* boot(Job.layerMemory)
    yield* use(Effect.replicateEffect(boot(Report.layerCron(Cron.parseUnsafe(pattern, "Europe/Berlin"), undefined)), 2))
    yield* pass(3 * 48)
    expect(yield* use(times)).toEqual(expected)
  })
)

it.effect("a cron makes up one of the ticks that it missed, and none from before its first start or twice", () =>
  Effect.gen(function* () {
    const hourly = Effect.flatMap(boot(Report.layerCron("0 * * * *", undefined)), ({ stop }) => stop)
    yield* Effect.all([pass(3), hourly])
    expect(yield* times).toEqual([])
    yield* Effect.all([pass(10), hourly])
    const { jobs } = yield* Report.list()
    expect(jobs).toHaveLength(1)
    yield* Effect.all([Report.cancel(jobs[0]!.id), Report.remove(jobs[0]!.id), hourly])
    expect(yield* times).toEqual([])
  }).pipe(Effect.provide(Job.layerMemory))
)

it.effect.each(["every day", "0 0 30 2 *"])("the cron %s is a defect of its layer", (pattern) =>
  Effect.gen(function* () {
    expect((yield* Effect.exit(Layer.build(Report.layerCron(pattern, undefined))))._tag).toBe("Failure")
  }).pipe(Effect.provide(Job.layerMemory))
)
