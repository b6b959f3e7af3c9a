// What follows a crash, within one process. `e2e/jobs` kills real ones.
import { expect, it } from "@effect/vitest"
import { Deferred, Effect, Layer, Option, Queue, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { Workflow } from "effect/workflow"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { type Database, jobsOn } from "../backends.ts"
import { bookings, start } from "../bookings.ts"
import { boot, collectLogs, crash, Export, puppets, reasonOf, sees, until } from "../fixtures.ts"

export const crashes = (database: Database) => {
  const withWork = <E>(work: Layer.Layer<never, E, Job.Jobs>) =>
    boot(work.pipe(Layer.provideMerge(jobsOn(database())), Layer.provide(collectLogs().layer)))

  it.live.each(["an event", "its result"])("a run that has lost its job is stopped, and %s is not stored", (late) =>
    Effect.gen(function* () {
      const { layer, next } = puppets()
      const { use } = yield* withWork(layer)
      const id = yield* use(Export.start({ file: "a" }))
      const stale = yield* next
      yield* Effect.andThen(stale.send(1), use(sees(Export.watch(id), 1)))
      yield* use(crash())
      yield* late === "an event" ? stale.send(2) : stale.end(Effect.succeed("stale"))
      yield* stale.stopped
      const newest = yield* next
      expect(newest).toMatchObject({ attempt: 2, checkpoint: Option.some(1) })
      yield* newest.end(Effect.succeed("newest"))
      expect(yield* use(Sipper.runCollect(Export.watch(id)))).toEqual({ progress: [1], output: "newest" })
    })
  )

  it.live("a run that has lost its job starts no step", () =>
    Effect.gen(function* () {
      const { steps, layer, activity } = bookings()
      const { use } = yield* withWork(Layer.empty)
      let runs = 0
      const work = Effect.suspend(() =>
        Effect.all([++runs === 1 ? use(Effect.orDie(crash())) : Effect.void, activity(`ship ${runs}`)])
      )
      yield* use(boot(layer(Effect.as(work, ""))))
      yield* use(Effect.flatMap(start, Export.watch))
      expect(steps).toEqual(["book", "ship 2"])
    })
  )

  it.live("suspects run alone, so that only the one that crashes again fails", () =>
    Effect.gen(function* () {
      const Convert = Job.make("Convert", { payload: Schema.String, maxCrashes: 2 })
      const running = new Set<string>()
      const began = yield* Queue.unbounded<{ name: string; beside: number }>()
      const { use } = yield* withWork(
        Convert.toLayer(
          Sipper.fn(function* (_, name, { attempt }) {
            yield* Effect.acquireRelease(
              Effect.sync(() => running.add(name)),
              () => Effect.sync(() => running.delete(name))
            )
            yield* Queue.offer(began, { name, beside: running.size - 1 })
            yield* attempt === 1 || name === "deadly" ? Effect.never : Effect.sleep(50)
          })
        )
      )
      for (const id of ["before", "deadly", "after"]) yield* use(Convert.start(id, { id }))
      yield* Effect.replicateEffect(Queue.take(began), 3)
      yield* use(crash())
      for (let tries = 0; tries < 3; tries++) {
        const { name, beside } = yield* Queue.take(began)
        expect(beside).toBe(0)
        if (name === "deadly") yield* use(crash())
      }
      expect((yield* reasonOf(use(Convert.watch("deadly")))).description).toContain("crashed or froze 2 times")
      for (const id of ["before", "after"]) yield* use(Convert.watch(id))
    })
  )

  it.live("a job that is cancelled after a crash straight after its step is compensated", () =>
    Effect.gen(function* () {
      const { steps, layer, noted, waiting } = bookings()
      const { use } = yield* withWork(Layer.empty)
      const sql = yield* use(Effect.service(SqlClient.SqlClient))
      const first = yield* use(boot(layer(waiting)))
      yield* Effect.all([use(start), noted("waiting"), first.stop])
      // The row as the step's own write left it.
      yield* sql`UPDATE sipper_jobs SET finalizer_count = 0, unconfirmed = ${JSON.stringify(['activity/1/"book"'])}`
      yield* use(Effect.andThen(Export.cancel("a"), boot(layer(waiting))))
      yield* noted("undo")
      expect(steps).toEqual(["book", "waiting", "undo"])
    })
  )

  it.live("after a crash between two compensations, the replay stops at the last, and the first is not repeated", () =>
    Effect.gen(function* () {
      const { steps, layer, note, noted, waiting } = bookings()
      const { use } = yield* withWork(Layer.empty)
      const crashOnce = Effect.suspend(() =>
        steps.includes("crash") ? note("last") : Effect.andThen(note("crash"), use(Effect.orDie(crash())))
      )
      yield* use(
        boot(
          layer(
            waiting,
            Workflow.addFinalizer(() => crashOnce)
          )
        )
      )
      yield* Effect.all([use(start), noted("waiting"), use(Export.cancel("a")), noted("last")])
      expect(steps).toEqual(["book", "waiting", "undo", "crash", "last"])
    })
  )

  it.live.each([
    ["succeeded", Effect.succeed("done")],
    ["failed", Effect.die("broken")]
  ] as const)("the finalizer of a job that has %s runs again if its process dies in it", ([status, rest]) =>
    Effect.gen(function* () {
      const told: Array<string> = []
      const crashed = yield* Deferred.make<void>()
      const finalizer = Workflow.addFinalizer((exit) =>
        Effect.suspend(() => (told.push(exit._tag), Deferred.await(crashed)))
      )
      const { use } = yield* withWork(Export.toLayer(() => Sipper.fromEffect(Effect.andThen(finalizer, rest))))
      yield* Effect.andThen(
        use(start),
        until(Effect.void, () => told.length === 1)
      )
      yield* Effect.andThen(use(crash()), Deferred.succeed(crashed, undefined))
      yield* until(Effect.void, () => told.length === 2)
      expect([told[1], (yield* use(Export.get("a"))).status]).toEqual([told[0], status])
    })
  )
}
