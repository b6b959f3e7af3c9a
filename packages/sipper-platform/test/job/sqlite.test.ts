import { describe, expect, it } from "@effect/vitest"
import { Effect, Layer } from "effect"
import { SqlClient } from "effect/sql"
import { runnerOn, sqlite } from "./backends.ts"
import { echo, Export, reasonOf } from "./fixtures.ts"
import { describeStoredJobs } from "./suite/index.ts"

describeStoredJobs(sqlite)

describe("SQLite's one writer", () => {
  it.live("a watch inside a transaction is refused, since it could never read", () =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      const id = yield* Export.start({ file: "a" })
      expect((yield* reasonOf(sql.withTransaction(Export.watch(id))))._tag).toBe("InvalidRequest")
      expect(yield* Export.watch(id)).toBe("a")
    }).pipe(Effect.provide(Layer.provideMerge(echo, runnerOn(sqlite()))))
  )

  it.live("a write that fails does not fail those that share its commit", () =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      yield* sql`CREATE TRIGGER refuse BEFORE INSERT ON sipper_jobs WHEN NEW.id = 'bad'
                 BEGIN SELECT RAISE(ABORT, 'refused'); END`
      const start = (id: string) => Export.start({ file: id }, { id })
      const run = (id: string) => Effect.flatMap(start(id), Export.watch)
      const results = yield* Effect.all([run("a"), reasonOf(start("bad")), run("b")], { concurrency: 3 })
      expect(results).toMatchObject(["a", { _tag: "Unavailable" }, "b"])
    }).pipe(Effect.provide(Layer.provideMerge(echo, runnerOn(sqlite()))))
  )
})
