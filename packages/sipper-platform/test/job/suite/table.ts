import { expect, it } from "@effect/vitest"
import { Deferred, Array, Effect, Layer, Schema } from "effect"
import { SqlClient, Statement } from "effect/sql"
import { Activity, DurableClock } from "effect/workflow"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { type Database, runnerOn } from "../backends.ts"
import { boot, collectLogs, count, Export, puppets, Quota, reasonOf, until } from "../fixtures.ts"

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
        { id: "c", payload: { file: "c" }, status: "failed", createdAt: new Date(3000) },
        {
          id: "b",
          payload: { file: "b" },
          status: "failed",
          createdAt: new Date(2000),
          error: new Quota({ limit: 3 })
        },
        {
          id: "a",
          owner: "ann",
          payload: { file: "a" },
          status: "succeeded",
          createdAt: new Date(1000),
          progress: 9,
          output: "a.zip"
        }
      ])
      expect((yield* reasonOf(Export.watch("c"))).description).toBe("The Export job died: no disk")
    }).pipe(Effect.provide(runnerOn(database())))
  )

  it.live("the engine's message and an owner's id keep their stored form", () =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      // The first 32 digits of `printf '["ann","report"]' | sha256sum`.
      expect(yield* Export.start({ file: "a" }, { id: "report", owner: "ann" })).toBe(
        "09952a2ea8111d4ec2982c5c87673d81"
      )
      const messages =
        yield* sql`SELECT entity_type, m.payload FROM cluster_messages m JOIN sipper_jobs ON entity_id = execution_id`
      expect(messages.map((row) => [row.entity_type, row.payload])).toEqual([
        ["Workflow/sipper/Job", '{"name":"Export","serial":1}']
      ])
    }).pipe(Effect.provide(runnerOn(database())))
  )

  it.live("a table of a later version is refused", () =>
    Effect.gen(function* () {
      const runner = runnerOn(database())
      const first = yield* boot(runner)
      yield* first.use(
        SqlClient.SqlClient.use(
          (sql) => sql`INSERT INTO sipper_jobs_migrations (migration_id, name) VALUES (2, 'later')`
        )
      )
      yield* first.stop
      expect(yield* Effect.flip(boot(runner))).toMatchObject({
        _tag: "MigrationError",
        message: expect.stringContaining("has version 2")
      })
    })
  )

  it.live("an expired job leaves no row, in our table or the engine's, and others keep theirs", () =>
    Effect.gen(function* () {
      const Brief = Job.make("Brief", { payload: Schema.Boolean, retention: "1 milli" })
      const work = Brief.toLayer((sleeps) =>
        Activity.make({ name: "step", execute: Effect.void }).pipe(
          Effect.andThen(sleeps ? DurableClock.sleep({ name: "long", duration: "1 day" }) : Effect.void),
          Sipper.fromEffect
        )
      )
      const runner = runnerOn(database())
      const first = yield* boot(Layer.provideMerge(work, runner))
      yield* first.use(
        Effect.gen(function* () {
          yield* Brief.watch(yield* Brief.start(false))
          const sleeper = yield* Brief.start(true)
          // Each job has a message for its run and one for its activity, and the sleeper has a timer.
          yield* until(count("cluster_messages"), (messages) => messages === 5)
          yield* Brief.cancel(sleeper)
          yield* Export.start({ file: "stays" })
        })
      )
      yield* Effect.andThen(first.stop, Effect.sleep(2))
      // A runner looks for expired jobs when it starts.
      const second = yield* boot(runner)
      yield* second.use(until(count("sipper_jobs"), (jobs) => jobs === 1))
      expect(yield* second.use(Effect.all([count("cluster_messages"), count("cluster_replies")]))).toEqual([1, 0])
    })
  )

  it.live("an activity that ends while the database fails keeps its result until it is back", () =>
    Effect.gen(function* () {
      const [began, result] = [yield* Deferred.make<void>(), yield* Deferred.make<string>()]
      const execute = Effect.andThen(Deferred.succeed(began, undefined), Deferred.await(result))
      const work = Export.toLayer(() =>
        Sipper.fromEffect(Activity.make({ name: "a", success: Schema.String, execute }))
      )
      const { use } = yield* boot(Layer.provideMerge(work, runnerOn(database())))
      const sql = yield* use(Effect.service(SqlClient.SqlClient))
      const rename = (from: string, to: string) =>
        Effect.forEach(
          ["sipper_jobs", "cluster_replies"],
          (table) => sql`ALTER TABLE ${sql(table + from)} RENAME TO ${sql(table + to)}`
        )
      const id = yield* use(Export.start({ file: "a" }))
      yield* Effect.andThen(Deferred.await(began), rename("", "_away"))
      // The engine gives up after 800 ms.
      yield* Effect.andThen(Deferred.succeed(result, "kept"), Effect.sleep(1200))
      yield* rename("_away", "")
      expect(yield* use(Export.watch(id))).toBe("kept")
    }).pipe(Effect.provide(collectLogs().layer))
  )

  it.live("while the database fails, calls are refused, and the job and its watchers wait for it", () => {
    const { layer, next, started } = puppets()
    const logs = collectLogs()
    return Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      const id = yield* Export.start({ file: "a" })
      const run = yield* next
      yield* run.send(1)
      const watcher = yield* Sipper.start(Export.watch(id))
      yield* watcher.sip

      yield* sql`ALTER TABLE sipper_jobs RENAME TO away`
      for (const call of [Export.start({ file: "b" }), Export.get(id), Export.list(), Export.cancel(id)]) {
        const reason = yield* reasonOf<unknown, unknown, Job.Jobs>(call)
        expect(reason).toEqual({ _tag: "Unavailable", description: expect.stringContaining("sipper_jobs") })
      }
      yield* Effect.andThen(run.send(2), run.end(Effect.succeed("done")))
      yield* until(Effect.void, () => logs.lines.length >= 2)
      yield* sql`ALTER TABLE away RENAME TO sipper_jobs`

      expect(yield* Sipper.runCollect(watcher)).toEqual({ progress: [2], output: "done" })
      expect(started).toEqual(["a"])
    }).pipe(Effect.provide(layer.pipe(Layer.provideMerge(runnerOn(database())), Layer.provide(logs.layer))))
  })

  it.live("a job that the engine cannot queue is not stored", () =>
    Effect.gen(function* () {
      yield* SqlClient.SqlClient.use((sql) => sql`ALTER TABLE cluster_messages RENAME TO away`)
      expect((yield* reasonOf(Export.start({ file: "a" })))._tag).toBe("Unavailable")
      expect(yield* count("sipper_jobs")).toBe(0)
    }).pipe(Effect.provide(Layer.provide(runnerOn(database()), collectLogs().layer)))
  )

  it.live("a thousand watchers cost the database what one does", () => {
    const { layer, next } = puppets()
    const statements: Array<string> = []
    const record = Layer.succeed(Statement.CurrentTransformer, (statement) =>
      Effect.sync(() => (statements.push(statement.compile()[0]), statement))
    )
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
      const reads = statements.filter((text) => /^SELECT .*progress.* FROM sipper_jobs/.test(text))
      expect(reads.length).toBeGreaterThan(0)
      expect(reads.length).toBeLessThan(6)
    }).pipe(Effect.provide(layer.pipe(Layer.provideMerge(runnerOn(database())), Layer.provideMerge(record))))
  })
}
