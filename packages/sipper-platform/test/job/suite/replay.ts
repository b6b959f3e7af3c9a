// The finalizers of a job that ends after the process that added them has stopped.
import { expect, it } from "@effect/vitest"
import { Effect, Layer } from "effect"
import { SqlClient } from "effect/sql"
import { type Database, jobsOn } from "../backends.ts"
import { bookings, start } from "../bookings.ts"
import { boot, Export, Quota, reasonOf } from "../fixtures.ts"

export const replay = (database: Database) => {
  /** A job that has booked, and whose process has stopped. */
  const stopped = Effect.gen(function* () {
    const [parts, jobs] = [bookings(), jobsOn(database())]
    const first = yield* boot(Layer.provideMerge(parts.layer(parts.waiting), jobs))
    yield* Effect.andThen(first.use(start), parts.noted("waiting"))
    yield* first.stop
    return { ...parts, jobs, second: yield* boot(jobs) }
  })

  it.live("a job that is cancelled while it is queued again is compensated once, and does no more work", () =>
    Effect.gen(function* () {
      const { steps, layer, note, noted, jobs, second } = yield* stopped
      const rest = Effect.as(note("ship"), "")
      yield* second.use(Export.cancel("a"))
      const worker = yield* second.use(boot(layer(rest)))
      yield* noted("undo")
      yield* Effect.andThen(worker.stop, second.stop)
      const third = yield* boot(Layer.provideMerge(layer(rest, note("again")), jobs))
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

  it.live("a job that is cancelled is kept past its retention until its compensation has run", () =>
    Effect.gen(function* () {
      const { layer, noted, waiting, jobs, second } = yield* stopped
      yield* second.use(Export.cancel("a"))
      yield* second.use(SqlClient.SqlClient.use((sql) => sql`UPDATE sipper_jobs SET expires_at = 0`))
      yield* second.stop
      // A process looks for expired jobs when it starts.
      const third = yield* boot(jobs)
      yield* Effect.sleep(200)
      yield* Effect.andThen(third.use(boot(layer(waiting))), noted("undo"))
    })
  )
}
