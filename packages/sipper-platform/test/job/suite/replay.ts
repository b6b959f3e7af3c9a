// The finalizers of a job that ends after the process that added them has stopped.
import { expect, it } from "@effect/vitest"
import { Effect, Layer } from "effect"
import { SqlClient } from "effect/sql"
import { type Database, runnerOn } from "../backends.ts"
import { bookings, start } from "../bookings.ts"
import { boot, collectLogs, Export, Quota, reasonOf } from "../fixtures.ts"

export const replay = (database: Database) => {
  /** A job that has booked, and whose process has stopped. */
  const stopped = Effect.gen(function* () {
    const [parts, runner] = [bookings(), runnerOn(database())]
    const first = yield* boot(Layer.provideMerge(parts.layer(parts.waiting), runner))
    yield* Effect.andThen(first.use(start), parts.noted("waiting"))
    yield* first.stop
    return { ...parts, runner, second: yield* boot(runner) }
  })

  it.live("a job that is cancelled while it is queued again is compensated once, and does no more work", () =>
    Effect.gen(function* () {
      const { steps, layer, note, noted, runner, second } = yield* stopped
      const rest = Effect.as(note("ship"), "")
      yield* second.use(Export.cancel("a"))
      const worker = yield* second.use(boot(layer(rest)))
      yield* noted("undo")
      yield* Effect.andThen(worker.stop, second.stop)
      const third = yield* boot(Layer.provideMerge(layer(rest, note("again")), runner))
      yield* Effect.sleep(300)
      expect((yield* reasonOf(third.use(Export.watch("a"))))._tag).toBe("Cancelled")
      expect(steps).toEqual(["book", "waiting", "undo"])
    })
  )

  it.live("a job that is cancelled before its new run has caught up is compensated", () =>
    Effect.gen(function* () {
      const { steps, layer, note, noted, waiting, second } = yield* stopped
      const slowAtFirst = Effect.suspend(() =>
        steps.includes("slow") ? Effect.void : Effect.andThen(note("slow"), Effect.never)
      )
      yield* second.use(boot(layer(waiting, slowAtFirst)))
      yield* Effect.andThen(noted("slow"), second.use(Export.cancel("a")))
      yield* noted("undo")
    })
  )

  it.live("a job whose new run fails before it has caught up is compensated", () =>
    Effect.gen(function* () {
      const { layer, noted, waiting, second } = yield* stopped
      let runs = 0
      const failsAtFirst = Effect.suspend(() => (++runs === 1 ? Effect.fail(new Quota({ limit: 0 })) : Effect.void))
      yield* Effect.andThen(second.use(boot(layer(waiting, failsAtFirst))), noted("undo"))
      expect((yield* second.use(Export.get("a"))).status).toBe("failed")
    })
  )

  it.live("a cancel whose message cannot be stored fails and changes nothing", () =>
    Effect.gen(function* () {
      const { second } = yield* stopped
      const sql = yield* second.use(Effect.service(SqlClient.SqlClient))
      yield* sql`ALTER TABLE cluster_messages RENAME TO away`
      const reason = yield* reasonOf(second.use(Export.cancel("a")))
      yield* sql`ALTER TABLE away RENAME TO cluster_messages`
      expect([reason._tag, (yield* second.use(Export.get("a"))).status]).toEqual(["Unavailable", "queued"])
    }).pipe(Effect.provide(collectLogs().layer))
  )

  it.live("a job whose failure was stored just before a crash is compensated", () =>
    Effect.gen(function* () {
      const { layer, noted, waiting, second } = yield* stopped
      const sql = yield* second.use(Effect.service(SqlClient.SqlClient))
      yield* sql`UPDATE sipper_jobs SET status = 'failed', result = '{"_tag":"Quota","limit":0}'`
      yield* Effect.andThen(second.use(boot(layer(waiting))), noted("undo"))
    })
  )
}
