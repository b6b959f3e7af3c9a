// The database fails for a while, or refuses a value for good.
import { expect, it } from "@effect/vitest"
import { Deferred, Effect, Layer, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { Activity } from "effect/workflow"
import { type Sender, Sipper } from "sipper"
import type * as Job from "sipper-platform/Job"
import { type Database, jobsOn } from "../backends.ts"
import { boot, collectLogs, Export, puppets, reasonOf } from "../fixtures.ts"

/** Has the database refuse every row whose column holds "666". */
const forbid = (table: string, column: string, write: "INSERT" | "UPDATE") =>
  SqlClient.SqlClient.use((sql) =>
    sql.unsafe(
      sql.onDialectOrElse({
        pg: () => `ALTER TABLE ${table} ADD CONSTRAINT forbidden CHECK (${column} NOT LIKE '%666%')`,
        orElse: () => `CREATE TRIGGER refuse BEFORE ${write} ON ${table} WHEN NEW.${column} LIKE '%666%'
                       BEGIN SELECT RAISE(ABORT, 'forbidden'); END`
      })
    )
  )

export const outages = (database: Database) => {
  it.live("an activity that ends while the database fails keeps its result until it is back", () =>
    Effect.gen(function* () {
      const [began, result] = [yield* Deferred.make<void>(), yield* Deferred.make<string>()]
      const execute = Effect.andThen(Deferred.succeed(began, undefined), Deferred.await(result))
      const work = Export.toLayer(() =>
        Sipper.fromEffect(Activity.make({ name: "a", success: Schema.String, execute }))
      )
      const { use } = yield* boot(Layer.provideMerge(work, jobsOn(database())))
      const sql = yield* use(Effect.service(SqlClient.SqlClient))
      const rename = (from: string, to: string) =>
        sql`ALTER TABLE ${sql(`sipper_job_steps${from}`)} RENAME TO ${sql(`sipper_job_steps${to}`)}`
      const id = yield* use(Export.start({ file: "a" }))
      yield* Effect.andThen(Deferred.await(began), rename("", "_away"))
      yield* Effect.andThen(Deferred.succeed(result, "kept"), Effect.sleep(300))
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
      yield* Effect.sleep(300)
      yield* sql`ALTER TABLE away RENAME TO sipper_jobs`

      expect(yield* Sipper.runCollect(watcher)).toEqual({ progress: [2], output: "done" })
      expect([started, logs.lines]).toEqual([["a"], [expect.stringContaining("The jobs' database failed")]])
    }).pipe(Effect.provide(layer.pipe(Layer.provideMerge(jobsOn(database())), Layer.provide(logs.layer))))
  })

  it.live.each([
    ["output", forbid("sipper_jobs", "result", "UPDATE")],
    ["progress", forbid("sipper_jobs", "progress", "UPDATE")],
    ["step", forbid("sipper_job_steps", "exit", "INSERT")]
  ] as const)("a job whose %s the database refuses ends with that cause, and the others succeed", ([, rule]) => {
    const layer = Export.toLayer(({ file }) =>
      Sipper.gen(function* ({ send }: Sender.Sender<number>) {
        yield* send(Number(file))
        return yield* Activity.make({ name: "step", success: Schema.String, execute: Effect.succeed(file) })
      })
    )
    return Effect.gen(function* () {
      yield* rule
      const run = (file: string) => Effect.flatMap(Export.start({ file }), Export.watch)
      expect(yield* Effect.all([run("1"), reasonOf(run("666")), run("2")], { concurrency: 3 })).toEqual([
        "1",
        { _tag: "Died", description: expect.stringContaining("forbidden") },
        "2"
      ])
    }).pipe(Effect.provide(layer.pipe(Layer.provideMerge(jobsOn(database())), Layer.provide(collectLogs().layer))))
  })

  it.live("a start that the database refuses does not fail those that share its commit", () =>
    Effect.gen(function* () {
      yield* forbid("sipper_jobs", "id", "INSERT")
      const start = (id: string) => Export.start({ file: id }, { id })
      const results = yield* Effect.all([start("a"), reasonOf(start("666")), start("b")], { concurrency: 3 })
      expect(results).toMatchObject(["a", { _tag: "Unavailable" }, "b"])
    }).pipe(Effect.provide(jobsOn(database())))
  )
}
