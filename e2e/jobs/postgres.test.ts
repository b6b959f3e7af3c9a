import { PgClient } from "@effect/sql-pg"
import { expect, it } from "@effect/vitest"
import { Effect, Layer, Option, Redacted } from "effect"
import { SqlClient } from "effect/sql"
import { DurableDeferred } from "effect/workflow"
import { afterAll } from "vitest"
import { runnerOn } from "../../packages/sipper-platform/test/job/backends.ts"
import { bookings, start } from "../../packages/sipper-platform/test/job/bookings.ts"
import { boot, Export, puppets, sees, until } from "../../packages/sipper-platform/test/job/fixtures.ts"
import { describeStoredJobs } from "../../packages/sipper-platform/test/job/suite/index.ts"
import { startPostgres } from "../postgres.ts"

const postgres = await startPostgres()
afterAll(postgres.stop)

const database = () => PgClient.layer({ url: Redacted.make(postgres.createDatabase()) })

describeStoredJobs(database)

it.live("a worker stops though its job's row is locked, and the job is taken up again", () =>
  Effect.gen(function* () {
    const { layer, next } = puppets()
    const { use } = yield* boot(runnerOn(database()))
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

it.live("a job that is cancelled while the engine stores its durable wait is compensated", () =>
  Effect.gen(function* () {
    const { layer, noted } = bookings()
    const wait = Effect.as(DurableDeferred.await(DurableDeferred.make("approval")), "")
    const { use } = yield* boot(Layer.provideMerge(layer(wait), runnerOn(database())))
    const sql = yield* use(Effect.service(SqlClient.SqlClient))
    yield* sql`CREATE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(1); RETURN NEW; END'`
    yield* sql`CREATE TRIGGER slow BEFORE INSERT ON cluster_replies FOR EACH ROW
               WHEN (NEW.payload::text LIKE '%Suspended%') EXECUTE FUNCTION slow()`
    yield* use(start)
    const sleepers = sql`SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep'`
    yield* until(sleepers, (rows) => rows.length > 0)
    expect(yield* use(Export.cancel("a"))).toBe("cancelled")
    yield* noted("undo")
  })
)
