import { expect, it } from "@effect/vitest"
import { Array, Effect, Layer } from "effect"
import { SqlClient } from "effect/sql"
import { type Database, runnerOn } from "../backends.ts"
import { count, echo, Export, puppets } from "../fixtures.ts"

const hour = 3_600_000

const undone = <A, E, R>(call: Effect.Effect<A, E, R>) =>
  SqlClient.SqlClient.use((sql) => call.pipe(Effect.andThen(Effect.fail("undo")), sql.withTransaction, Effect.flip))

export const transactions = (database: Database) => {
  it.live("a start or a cancel is undone with the caller's transaction", () => {
    const { layer, next, started } = puppets()
    return Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      expect(yield* undone(Export.start({ file: "undone" }))).toBe("undo")
      const id = yield* sql.withTransaction(Export.start({ file: "kept" }))
      const run = yield* next
      expect(yield* undone(Export.cancel(id))).toBe("undo")
      yield* run.end(Effect.succeed("done"))
      expect([yield* Export.watch(id), started, yield* count("sipper_jobs")]).toEqual(["done", ["kept"], 1])
    }).pipe(Effect.provide(Layer.provideMerge(layer, runnerOn(database()))))
  })

  it.live("a job that a transaction starts runs when it commits, and waits for no poll", () =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      // The runner reads its messages once when it starts, and this is past that.
      yield* Export.watch(yield* Export.start({ file: "first" }))
      const id = yield* sql.withTransaction(Effect.tap(Export.start({ file: "late" }), () => Effect.sleep(200)))
      expect(yield* Export.watch(id)).toBe("late")
    }).pipe(Effect.provide(Layer.provideMerge(echo, runnerOn(database(), hour))))
  )

  it.live(
    "jobs that start at the same moment each get their own result, and a rollback among them undoes only its own",
    () =>
      Effect.gen(function* () {
        const files = Array.makeBy(120, String)
        const kept = Effect.forEach(files, (file) => Effect.flatMap(Export.start({ file }), Export.watch), {
          concurrency: "unbounded"
        })
        const rolledBack = undone(Export.start({ file: "undone" }))
        expect(yield* Effect.all([rolledBack, kept], { concurrency: 2 })).toEqual(["undo", files])
        expect(yield* count("sipper_jobs")).toBe(120)
      }).pipe(Effect.provide(Layer.provideMerge(echo, runnerOn(database(), hour))))
  )
}
