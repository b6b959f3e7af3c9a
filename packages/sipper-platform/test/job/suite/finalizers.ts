// The finalizers and compensations that a job adds to its workflow.
import { expect, it } from "@effect/vitest"
import { Deferred, Effect, type Exit, Layer } from "effect"
import { SqlClient } from "effect/sql"
import { Activity, DurableDeferred, Workflow } from "effect/workflow"
import type { WorkflowEngine, WorkflowInstance } from "effect/workflow/WorkflowEngine"
import { Sipper } from "sipper"
import { type Backend, type Database, runnerOn } from "../backends.ts"
import { boot, collectLogs, Export, Quota, reasonOf, until } from "../fixtures.ts"

type Rest = Effect.Effect<string, Quota, WorkflowEngine | WorkflowInstance>

/** Jobs that book something in an activity, and undo it in another unless they succeed. */
const bookings = () => {
  const steps: Array<string> = []
  const note = (step: string) => Effect.sync(() => void steps.push(step))
  const activity = (name: string) => Activity.make({ name, execute: note(name) })
  const layer = (rest: Rest, before: Effect.Effect<void> = Effect.void) =>
    Export.toLayer(() =>
      before.pipe(
        Effect.andThen(Workflow.withCompensation(activity("book"), () => activity("undo"))),
        Effect.andThen(rest),
        Sipper.fromEffect
      )
    )
  const noted = (step: string) => until(Effect.void, () => steps.includes(step))
  return { steps, note, activity, layer, noted, waiting: Effect.andThen(note("waiting"), Effect.never) }
}

const start = Export.start({ file: "a" }, { id: "a" })

export const finalizers = (backend: Backend) => {
  it.live.each<[string, Rest, Array<string>]>([
    ["succeeds", Effect.succeed(""), ["book"]],
    ["fails", Effect.fail(new Quota({ limit: 0 })), ["book", "undo"]],
    ["has an output that is too large", Effect.succeed("x".repeat(2 ** 20)), ["book", "undo"]]
  ])("a compensation follows the stored end of a job that %s, though the process stops at once", ([, rest, expected]) =>
    Effect.gen(function* () {
      const { steps, layer } = bookings()
      const process = yield* boot(Layer.provideMerge(layer(rest), backend()))
      yield* process.use(Effect.ignore(Effect.flatMap(start, Export.watch)))
      yield* process.stop
      expect(steps).toEqual(expected)
    }).pipe(Effect.provide(collectLogs().layer))
  )

  it.live("a finalizer is given the job's own error", () =>
    Effect.gen(function* () {
      const told = yield* Deferred.make<Exit.Exit<unknown, unknown>>()
      const work = Effect.andThen(
        Workflow.addFinalizer((exit) => Effect.asVoid(Deferred.succeed(told, exit))),
        new Quota({ limit: 3 })
      )
      const { use } = yield* boot(
        Layer.provideMerge(
          Export.toLayer(() => Sipper.fromEffect(work)),
          backend()
        )
      )
      yield* use(start)
      expect(yield* Effect.flip(yield* Deferred.await(told))).toEqual(new Quota({ limit: 3 }))
    })
  )

  it.live("a job that is cancelled is compensated, even if its work then succeeds", () =>
    Effect.gen(function* () {
      const { steps, layer, note, noted } = bookings()
      const result = yield* Deferred.make<string>()
      const process = yield* boot(
        Layer.provideMerge(layer(Effect.andThen(note("waiting"), Deferred.await(result))), backend())
      )
      yield* process.use(start)
      yield* noted("waiting")
      yield* process.use(Effect.andThen(Export.cancel("a"), Deferred.succeed(result, "late")))
      yield* noted("undo")
      yield* process.stop
      expect(steps).toEqual(["book", "waiting", "undo"])
    })
  )

  it.live("a job that is cancelled while it waits durably is compensated, and begins no new activity", () =>
    Effect.gen(function* () {
      const { steps, layer, activity, noted } = bookings()
      const wait = DurableDeferred.await(DurableDeferred.make("approval"))
      const rest = activity("ask").pipe(Effect.andThen(wait), Effect.andThen(activity("ship")), Effect.as(""))
      const { use } = yield* boot(Layer.provideMerge(layer(rest), backend()))
      yield* use(start)
      yield* Effect.andThen(noted("ask"), Effect.sleep(300))
      yield* use(Export.cancel("a"))
      yield* noted("undo")
      expect(steps).toEqual(["book", "ask", "undo"])
    })
  )

  it.live("a job whose worker is replaced is compensated once", () =>
    Effect.gen(function* () {
      const { steps, layer, noted, waiting } = bookings()
      const { use } = yield* boot(backend())
      const first = yield* use(boot(layer(waiting)))
      yield* Effect.andThen(use(start), noted("waiting"))
      yield* first.stop
      const second = yield* use(boot(layer(Effect.fail(new Quota({ limit: 0 })))))
      yield* Effect.andThen(use(Effect.flip(Export.watch("a"))), second.stop)
      expect(steps).toEqual(["book", "waiting", "undo"])
    })
  )
}

export const storedFinalizers = (database: Database) => {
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
      const { steps, layer, note, noted, activity, runner, second } = yield* stopped
      const rest = Effect.all([activity("ship"), Effect.delay(note("later"), 100)], { concurrency: 2 }).pipe(
        Effect.as("")
      )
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

  it.live("a job whose failure was stored just before a crash is compensated", () =>
    Effect.gen(function* () {
      const { layer, noted, waiting, second } = yield* stopped
      const sql = yield* second.use(Effect.service(SqlClient.SqlClient))
      yield* sql`UPDATE sipper_jobs SET status = 'failed', result = '{"_tag":"Quota","limit":0}'`
      yield* Effect.andThen(second.use(boot(layer(waiting))), noted("undo"))
    })
  )
}
