// What version 3 of the tables adds. `../fixtures/README.md` lists its jobs.
import { expect, it } from "@effect/vitest"
import { Effect, Layer } from "effect"
import type { SqlClient } from "effect/sql"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { jobsOn } from "../../job/backends.ts"
import { collectLogs, reasonOf, until } from "../../job/fixtures.ts"
import { Flaky, makeWorkers, Nightly, nightly, Part, Slow, Whole } from "./kindsOfVersion3.ts"

export const version3 = (database: () => Layer.Layer<SqlClient.SqlClient, unknown>) =>
  it.live("retries, children, limits, a pause and a cron go on from version 3", () => {
    const { layer, done } = makeWorkers(["pay 2"])
    return Effect.gen(function* () {
      yield* Flaky.watch("flaky 1")
      // Its Schedule has had its one retry.
      expect(yield* Effect.flip(Flaky.watch("flaky 2"))).toBe("pay 2")
      expect(done.splice(0).toSorted()).toEqual(["pay 1", "pay 2"])
      expect([(yield* reasonOf(Slow.watch("slow")))._tag, (yield* Nightly.list()).jobs.length]).toEqual(["TimedOut", 1])

      expect((yield* Job.counts).Part).toMatchObject({ paused: true, queued: 2, scheduled: 1 })
      yield* Effect.andThen(
        Job.resume("Part"),
        until(Effect.void, () => done.length === 2)
      )
      expect([done.splice(0), (yield* Part.get("distant")).status]).toEqual([["high", "low"], "scheduled"])

      const trees = yield* Sipper.runCollect(Sipper.transform(Whole.tasks("order"), Effect.flip))
      expect(trees).toMatchObject({ progress: [{ tasks: [{ log: ["paying"], outcome: "failure" }] }], output: "ship" })
      yield* Effect.andThen(Whole.retry("order"), Whole.watch("order"))
      expect(done).toEqual(["ship"])
    }).pipe(
      Effect.provide(
        Layer.merge(layer, nightly).pipe(Layer.provideMerge(jobsOn(database())), Layer.provide(collectLogs().layer))
      )
    )
  })
