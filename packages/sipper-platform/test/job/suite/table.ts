import { expect, it } from "@effect/vitest"
import { Array, Effect, Layer, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { Activity, DurableClock } from "effect/workflow"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { type Database, jobsOn } from "../backends.ts"
import { boot, count, echo, Export, puppets, Quota, reasonOf, recordStatements, until } from "../fixtures.ts"

export const table = (database: Database) => {
  it.live("rows of version 1 are read", () =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      yield* sql`INSERT INTO sipper_jobs
        (name, id, owner, execution_id, version, run, status, created_at, retention_millis, expires_at, defect, progress, result, payload)
        VALUES ('Export', 'a', 'ann', 'e1', 3, 1, 'succeeded', 1000, 5, NULL, NULL, '9', '"a.zip"', '{"file":"a"}'),
               ('Export', 'b', NULL, 'e2', 2, 1, 'failed', 2000, 5, NULL, NULL, NULL, '{"_tag":"Quota","limit":3}', '{"file":"b"}'),
               ('Export', 'c', NULL, 'e3', 2, 1, 'failed', 3000, 5, NULL, '"no disk"', NULL, NULL, '{"file":"c"}')`
      expect((yield* Export.list()).jobs).toEqual([
        { id: "c", payload: { file: "c" }, status: "failed", createdAt: new Date(3000), attempt: 1, defect: "no disk" },
        {
          id: "b",
          payload: { file: "b" },
          status: "failed",
          createdAt: new Date(2000),
          attempt: 1,
          error: new Quota({ limit: 3 })
        },
        {
          id: "a",
          owner: "ann",
          payload: { file: "a" },
          status: "succeeded",
          createdAt: new Date(1000),
          attempt: 1,
          progress: 9,
          output: "a.zip"
        }
      ])
      expect((yield* reasonOf(Export.watch("c"))).description).toBe("The Export job died: no disk")
    }).pipe(Effect.provide(jobsOn(database())))
  )

  it.live("a job that a process of version 1 starts after the migration is run", () =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      yield* sql`INSERT INTO sipper_jobs (name, id, execution_id, payload, created_at, retention_millis)
                 VALUES ('Export', 'late', 'e1', '{"file":"a"}', 1000, 60000)`
      expect(yield* Export.watch("late")).toBe("a")
    }).pipe(Effect.provide(Layer.provideMerge(echo, jobsOn(database()))))
  )

  it.live("an owner's id keeps its stored form", () =>
    Effect.gen(function* () {
      // The first 32 digits of `printf '["ann","report"]' | sha256sum`.
      expect(yield* Export.start({ file: "a" }, { id: "report", owner: "ann" })).toBe(
        "09952a2ea8111d4ec2982c5c87673d81"
      )
    }).pipe(Effect.provide(jobsOn(database())))
  )

  it.live("a table of a later version is refused", () =>
    Effect.gen(function* () {
      const jobs = jobsOn(database())
      const first = yield* boot(jobs)
      yield* first.use(
        SqlClient.SqlClient.use(
          (sql) => sql`INSERT INTO sipper_jobs_migrations (migration_id, name) VALUES (4, 'later')`
        )
      )
      yield* first.stop
      expect(yield* Effect.flip(boot(jobs))).toMatchObject({
        _tag: "MigrationError",
        message: expect.stringContaining("has version 4")
      })
    })
  )

  it.live("an expired job leaves no row and no step, and others keep theirs", () =>
    Effect.gen(function* () {
      const Brief = Job.make("Brief", { payload: Schema.Boolean, retention: "1 milli" })
      const work = Brief.toLayer((sleeps) =>
        Activity.make({ name: "step", execute: Effect.void }).pipe(
          Effect.andThen(sleeps ? DurableClock.sleep({ name: "long", duration: "1 day" }) : Effect.void),
          Sipper.fromEffect
        )
      )
      const jobs = jobsOn(database())
      const first = yield* boot(Layer.provideMerge(work, jobs))
      yield* first.use(
        Effect.gen(function* () {
          yield* Brief.watch(yield* Brief.start(false))
          const sleeper = yield* Brief.start(true)
          yield* until(Brief.get(sleeper), ({ status }) => status === "waiting")
          // Each job has a step, and the sleeper has a clock.
          expect(yield* count("sipper_job_steps")).toBe(3)
          yield* Brief.cancel(sleeper)
          yield* Export.start({ file: "stays" })
        })
      )
      yield* Effect.andThen(first.stop, Effect.sleep(2))
      // A process looks for expired jobs soon after it starts.
      const second = yield* boot(jobs)
      yield* second.use(until(count("sipper_jobs"), (jobs) => jobs === 1))
      expect(yield* second.use(count("sipper_job_steps"))).toBe(0)
    })
  )

  it.live("a thousand watchers cost the database what one does", () => {
    const { layer, next } = puppets()
    const { statements, layer: record } = recordStatements()
    return Effect.gen(function* () {
      const id = yield* Export.start({ file: "a" })
      const run = yield* next
      yield* run.send(1)
      const watchers = yield* Effect.forEach(Array.range(1, 1000), () =>
        Effect.tap(Sipper.start(Export.watch(id)), ({ sip }) => sip)
      )
      yield* run.end(Effect.succeed("done"))
      expect(new Set(yield* Effect.all(watchers))).toEqual(new Set(["done"]))
      // The polls for versions are left out, since their number depends on the time alone.
      const reads = statements.filter((text) => /^SELECT .*progress.* FROM sipper_jobs WHERE name/.test(text))
      expect(reads.length).toBeGreaterThan(0)
      expect(reads.length).toBeLessThan(6)
    }).pipe(Effect.provide(layer.pipe(Layer.provideMerge(jobsOn(database())), Layer.provideMerge(record))))
  })
}
