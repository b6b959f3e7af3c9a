import { PgClient } from "@effect/sql-pg"
import { expect, it } from "@effect/vitest"
import { Deferred, Effect, Fiber, Layer, Option, Redacted } from "effect"
import { SqlClient } from "effect/sql"
import { Sipper } from "sipper"
import { afterAll } from "vitest"
import { jobsOn } from "../../packages/sipper-platform/test/job/backends.ts"
import { boot, echo, Export, puppets, reasonOf, sees, until } from "../../packages/sipper-platform/test/job/fixtures.ts"
import { describeStoredJobs } from "../../packages/sipper-platform/test/job/suite/index.ts"
import { startPostgres } from "../postgres.ts"

const postgres = await startPostgres()
afterAll(postgres.stop)

const database = () => PgClient.layer({ url: Redacted.make(postgres.createDatabase()) })

describeStoredJobs(database)

it.live("a worker stops though its job's row is locked, and the job is taken up again", () =>
  Effect.gen(function* () {
    const { layer, next } = puppets()
    const { use } = yield* boot(jobsOn(database()))
    const sql = yield* use(Effect.service(SqlClient.SqlClient))
    const worker = yield* use(boot(layer))
    const id = yield* use(Export.start({ file: "a" }))
    yield* (yield* next).send(1)
    yield* use(sees(Export.watch(id), 1))
    yield* sql.withTransaction(Effect.andThen(sql`SELECT 1 FROM sipper_jobs FOR UPDATE`, worker.stop))

    yield* use(Layer.build(layer))
    const again = yield* next
    expect(again.checkpoint).toEqual(Option.some(1))
    yield* again.end(Effect.succeed("done"))
    expect(yield* use(Export.watch(id))).toBe("done")
  })
)

it.live("a transaction that cancels one running job holds up no other", () => {
  const { layer, next } = puppets()
  return Effect.gen(function* () {
    const sql = yield* SqlClient.SqlClient
    for (const file of ["a", "b"]) yield* Export.start({ file }, { id: file })
    const [a, b] = [yield* next, yield* next]
    const [locked, seen] = [yield* Deferred.make<void>(), yield* Deferred.make<void>()]
    const hold = Effect.all([Export.cancel("a"), Deferred.succeed(locked, undefined), Deferred.await(seen)])
    const cancelling = yield* Effect.forkChild(sql.withTransaction(hold))
    yield* Deferred.await(locked)
    yield* Effect.all([a.end(Effect.succeed("late")), b.end(Effect.succeed("done"))])
    expect(yield* Export.watch("b")).toBe("done")
    yield* Effect.andThen(Deferred.succeed(seen, undefined), Fiber.join(cancelling))
    expect((yield* reasonOf(Export.watch("a")))._tag).toBe("Cancelled")
  }).pipe(Effect.provide(Layer.provideMerge(layer, jobsOn(database()))))
})

it.live("of two transactions that cancel the same jobs in opposite orders, one fails and neither hangs", () =>
  Effect.gen(function* () {
    const sql = yield* SqlClient.SqlClient
    for (const file of ["a", "b"]) yield* Export.start({ file }, { id: file })
    let locked = 0
    const bothLocked = Effect.andThen(
      Effect.sync(() => locked++),
      until(Effect.void, () => locked === 2)
    )
    const cancel = (first: string, second: string) =>
      Effect.isSuccess(sql.withTransaction(Effect.all([Export.cancel(first), bothLocked, Export.cancel(second)])))
    expect(new Set(yield* Effect.all([cancel("a", "b"), cancel("b", "a")], { concurrency: 2 }))).toEqual(
      new Set([true, false])
    )
  }).pipe(Effect.provide(jobsOn(database())))
)

it.live("the first jobs of a kind can be started by transactions that hold every connection", () =>
  Effect.gen(function* () {
    const url = Redacted.make(postgres.createDatabase())
    const { use } = yield* boot(jobsOn(PgClient.layer({ url, maxConnections: 2 })))
    const sql = yield* use(Effect.service(SqlClient.SqlClient))
    const start = sql.withTransaction(Effect.delay(Export.start({ file: "a" }), 100))
    const ids = yield* use(Effect.replicateEffect(start, 2, { concurrency: 2 }))
    yield* use(boot(echo))
    for (const id of ids) expect(yield* use(Export.watch(id))).toBe("a")
  })
)

it.live("a worker in another process is told of a job, and waits for no poll", () =>
  Effect.gen(function* () {
    const jobs = jobsOn(database(), 3_600_000)
    const [{ use }] = [yield* boot(jobs), yield* boot(Layer.provide(echo, jobs))]
    const listeners = SqlClient.SqlClient.use(
      (sql) =>
        sql`SELECT 1 FROM pg_stat_activity WHERE query LIKE 'LISTEN%' AND state = 'idle' AND datname = current_database()`
    )
    yield* use(until(listeners, (rows) => rows.length > 0))
    for (const file of ["a", "b"]) expect(yield* use(Effect.flatMap(Export.start({ file }), Export.watch))).toBe(file)
  })
)

it.live("a database that cannot hold every text is refused", () =>
  Effect.gen(function* () {
    const url = Redacted.make(postgres.createDatabase(undefined, "LATIN1"))
    expect(yield* Effect.flip(boot(jobsOn(PgClient.layer({ url }))))).toMatchObject({
      _tag: "MigrationError",
      message: "Jobs need a database whose encoding is UTF8, but this one has LATIN1"
    })
  })
)

it.live("a role that cannot make pg-boss's schema is told what to ask for, and nothing is migrated", () =>
  Effect.gen(function* () {
    const url = postgres.createDatabase("CREATE ROLE app LOGIN; GRANT CREATE ON SCHEMA public TO app;")
    const asApp = jobsOn(PgClient.layer({ url: Redacted.make(url.replace("sipper@", "app@")) }))
    const { use } = yield* boot(PgClient.layer({ url: Redacted.make(url) }))
    const sql = yield* use(Effect.service(SqlClient.SqlClient))
    expect((yield* Effect.flip(boot(asApp))).message).toContain("CREATE SCHEMA sipper_boss AUTHORIZATION")
    expect(yield* sql`SELECT 1 FROM pg_tables WHERE tablename LIKE 'sipper%'`).toEqual([])
    yield* sql`CREATE SCHEMA sipper_boss AUTHORIZATION app`
    const app = yield* boot(Layer.provideMerge(echo, asApp))
    expect(yield* app.use(Effect.flatMap(Export.start({ file: "a" }), Export.watch))).toBe("a")
  })
)

it.live("jobs get new tickets when pg-boss's schema is missing, as after a partial restore", () =>
  Effect.gen(function* () {
    const jobs = jobsOn(database())
    const first = yield* boot(jobs)
    const id = yield* first.use(Export.start({ file: "a" }))
    yield* first.use(SqlClient.SqlClient.use((sql) => sql`DROP SCHEMA sipper_boss CASCADE`))
    yield* first.stop
    expect(yield* (yield* boot(Layer.provideMerge(echo, jobs))).use(Export.watch(id))).toBe("a")
  })
)

it.live("programs whose tables are in different schemas do not take each other's jobs, and may start at once", () =>
  Effect.gen(function* () {
    const url = Redacted.make(postgres.createDatabase("CREATE SCHEMA one; CREATE SCHEMA two;"))
    const inSchema = (name: string) =>
      boot(
        Export.toLayer(() => Sipper.succeed(name)).pipe(
          Layer.provideMerge(jobsOn(PgClient.layer({ url, startupParameters: { search_path: name } })))
        )
      )
    const names = ["one", "one", "two", "two"]
    const programs = yield* Effect.forEach(names, inSchema, { concurrency: "unbounded" })
    const run = Effect.flatMap(Export.start({ file: "a" }), Export.watch)
    expect(yield* Effect.forEach(programs, ({ use }) => use(run), { concurrency: "unbounded" })).toEqual(names)
  })
)
