import { LibsqlClient } from "@effect/sql-libsql"
import { describe, expect, it } from "@effect/vitest"
import { Deferred, Effect, Fiber, Layer } from "effect"
import { SqlClient } from "effect/sql"
import * as Job from "sipper-platform/Job"
import { jobsOn, sqlite, sqliteFile } from "./backends.ts"
import { boot, collectLogs, echo, Export, reasonOf, until } from "./fixtures.ts"
import { describeStoredJobs } from "./suite/index.ts"

describeStoredJobs(sqlite)

describe("SQLite's one writer", () => {
  it.live("a watch inside a transaction is refused, since it could never read", () =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      const id = yield* Export.start({ file: "a" })
      expect((yield* reasonOf(sql.withTransaction(Export.watch(id))))._tag).toBe("InvalidRequest")
      expect(yield* Export.watch(id)).toBe("a")
    }).pipe(Effect.provide(Layer.provideMerge(echo, jobsOn(sqlite()))))
  )

  it.live("timers fire during a burst of starts", () =>
    Effect.gen(function* () {
      let started = 0
      const start = Effect.map(Export.start({ file: "a" }), () => started++)
      const burst = yield* Effect.forkChild(Effect.replicateEffect(start, 2000, { concurrency: 100 }))
      const seen = yield* until(
        Effect.sync(() => started),
        (count) => count > 0
      )
      yield* Fiber.join(burst)
      expect(seen).toBeLessThan(2000)
    }).pipe(Effect.provide(jobsOn(sqlite())))
  )
})

it.live("libsql loses no write after another connection's lock, and keeps the program's settings", () =>
  Effect.gen(function* () {
    const client = () => LibsqlClient.layer({ url: `file:${file}`, intMode: "bigint" })
    const file = sqliteFile()
    const { use } = yield* boot(Layer.provideMerge(echo, jobsOn(client())))
    const sql = yield* use(Effect.service(SqlClient.SqlClient))
    const other = yield* (yield* boot(client())).use(Effect.service(SqlClient.SqlClient))
    yield* sql`CREATE TABLE orders (n INTEGER)`
    yield* sql`PRAGMA recursive_triggers = ON`

    const locked = yield* Deferred.make<void>()
    const lock = yield* Effect.forkChild(
      other.withTransaction(Effect.andThen(Deferred.succeed(locked, undefined), Effect.sleep(150)))
    )
    yield* Deferred.await(locked)
    const id = yield* use(Export.start({ file: "a" }))
    for (let n = 0; n < 20; n++) yield* sql`INSERT INTO orders VALUES (${n})`
    yield* Fiber.join(lock)

    expect(yield* use(Export.watch(id))).toBe("a")
    expect(yield* other`SELECT COUNT(*) AS n FROM orders`).toEqual([{ n: 20n }])
    expect(yield* sql`PRAGMA recursive_triggers`).toEqual([{ recursive_triggers: 1n }])
  })
)

it.live("libsql waits for a lock that keeps readers out too, and keeps the program's settings", () =>
  Effect.gen(function* () {
    const client = LibsqlClient.layer({ url: `file:${sqliteFile()}`, intMode: "bigint" })
    const [program, locker] = [yield* boot(client), yield* boot(client)]
    const sql = yield* program.use(Effect.service(SqlClient.SqlClient))
    const other = yield* locker.use(Effect.service(SqlClient.SqlClient))
    yield* Effect.all([sql`CREATE TABLE orders (n INTEGER)`, sql`PRAGMA cache_size = 123`])
    yield* Effect.all([other`PRAGMA locking_mode = EXCLUSIVE`, other`INSERT INTO orders VALUES (1)`])
    const unlock = Effect.all([Effect.sleep(150), other`PRAGMA locking_mode = NORMAL`, other`SELECT n FROM orders`])
    yield* Effect.all([program.use(boot(Job.layerCluster)), unlock], { concurrency: 2 })
    expect(yield* sql`PRAGMA cache_size`).toEqual([{ cache_size: 123n }])
  })
)

it.live("a process starts and reads while another holds the lock", () =>
  Effect.gen(function* () {
    const database = sqlite()
    const { use } = yield* boot(jobsOn(database))
    const id = yield* use(Export.start({ file: "a" }))
    const sql = yield* use(Effect.service(SqlClient.SqlClient))
    const read = Effect.flatMap(boot(jobsOn(database)), (other) => other.use(Export.get(id)))
    expect((yield* sql.withTransaction(read)).status).toBe("queued")
  })
)

it.live.runIf(Number.parseInt(process.versions.node) >= 24)(
  "Node's SQLite waits once for a long lock, and then keeps the program's timeout",
  () =>
    Effect.gen(function* () {
      const { SqliteClient } = yield* Effect.promise(() => import("@effect/sql-sqlite-node"))
      const filename = sqliteFile()
      const { use } = yield* boot(
        Layer.provide(jobsOn(SqliteClient.layer({ filename, busyTimeout: 1 })), collectLogs().layer)
      )
      const sql = yield* use(Effect.service(SqlClient.SqlClient))
      const other = yield* (yield* boot(SqliteClient.layer({ filename }))).use(Effect.service(SqlClient.SqlClient))
      const start = use(Export.start({ file: "a" }))
      // If the second start waited for the lock, it would outlast the test.
      const whileLocked = Effect.all([reasonOf(start), sql`PRAGMA busy_timeout = 600000`, reasonOf(start)])
      expect(yield* other.withTransaction(whileLocked)).toMatchObject([
        { _tag: "Unavailable" },
        {},
        { _tag: "Unavailable" }
      ])
      yield* start
      expect(yield* sql`PRAGMA busy_timeout`).toEqual([{ timeout: 600_000 }])
    })
)
