import { expect, it } from "@effect/vitest"
import { Effect, Option } from "effect"
import { TestClock } from "effect/testing"
import { Sipper } from "sipper"
import { makeJobs } from "../../job-watchers/jobs.ts"

const taking = (duration: "1 hour" | "1 second") => Sipper.fromEffect(Effect.as(Effect.sleep(duration), { frames: 1 }))

it.effect("a job is forgotten ten minutes after it ends, and not before", () =>
  Effect.gen(function* () {
    const jobs = yield* makeJobs
    const id = Option.getOrThrow(yield* jobs.start(taking("1 hour")))
    yield* TestClock.adjust("69 minutes")
    expect(jobs.find(id)).toBeDefined()
    yield* TestClock.adjust("2 minutes")
    expect(jobs.find(id)).toBeUndefined()
  })
)

it.effect("the server refuses a job beyond its thousandth, until some are forgotten", () =>
  Effect.gen(function* () {
    const start = (yield* makeJobs).start(taking("1 second"))
    const ids = yield* Effect.replicateEffect(start, 1001)
    expect(ids.findIndex(Option.isNone)).toBe(1000)
    yield* TestClock.adjust("11 minutes")
    expect(Option.isSome(yield* start)).toBe(true)
  })
)
