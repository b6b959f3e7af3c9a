// An orderly restart, within one process. `e2e/jobs` sends signals to real ones.
import { expect, it } from "@effect/vitest"
import { Effect, Layer, Option, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { Activity, DurableClock, Workflow } from "effect/workflow"
import { Sipper } from "sipper"
import { type Database, runnerOn } from "../backends.ts"
import { boot, Export, puppets, until } from "../fixtures.ts"

export const restarts = (database: Database) => {
  it.live("a shutdown stops the work, and the next process goes on from its very last event", () =>
    Effect.gen(function* () {
      const runner = runnerOn(database())
      const { layer, next, started } = puppets({ concurrency: 1 })
      const first = yield* boot(Layer.provideMerge(layer, runner))
      for (const file of ["a", "b"]) yield* first.use(Export.start({ file }, { id: file }))
      const run = yield* next
      for (const n of [1, 2, 3]) yield* run.send(n)
      yield* first.stop
      yield* run.stopped
      expect(started).toEqual(["a"])

      const second = yield* boot(runner)
      expect((yield* second.use(Export.list())).jobs).toMatchObject([
        { status: "queued" },
        { status: "queued", progress: 3 }
      ])
      yield* second.use(Layer.build(layer))
      const again = yield* next
      expect(again).toMatchObject({ id: "a", checkpoint: Option.some(3) })
      yield* again.end(Effect.succeed("done"))
      expect(yield* second.use(Sipper.runCollect(Export.watch("a")))).toEqual({ progress: [3], output: "done" })
      expect((yield* next).id).toBe("b")
    })
  )

  it.live("after a shutdown a finished activity is not repeated, a stopped one is, and nothing is compensated", () =>
    Effect.gen(function* () {
      const steps: Array<string> = []
      const note = (step: string) => Effect.sync(() => void steps.push(step))
      const step = (name: string, rest: Effect.Effect<void>) =>
        Activity.make({ name, success: Schema.String, execute: note(name).pipe(Effect.andThen(rest), Effect.as(name)) })
      const layer = (rest: Effect.Effect<void>) =>
        Export.toLayer(() =>
          Workflow.withCompensation(step("one", Effect.void), () => note("compensated")).pipe(
            Effect.zipWith(step("two", rest), (one, two) => `${one} ${two}`),
            Sipper.fromEffect
          )
        )
      const runner = runnerOn(database())
      const first = yield* boot(Layer.provideMerge(layer(Effect.ensuring(Effect.never, note("stopped"))), runner))
      const id = yield* first.use(Export.start({ file: "a" }))
      yield* until(Effect.void, () => steps.includes("two"))
      yield* first.stop

      const second = yield* boot(Layer.provideMerge(layer(Effect.void), runner))
      expect(yield* second.use(Export.watch(id))).toBe("one two")
      expect(steps).toEqual(["one", "two", "stopped", "two"])
    })
  )

  it.live("a durable sleep goes on across a restart", () =>
    Effect.gen(function* () {
      let slept = false
      const sleep = DurableClock.sleep({ name: "nap", duration: "500 millis", inMemoryThreshold: "1 milli" })
      const layer = Export.toLayer(() =>
        Sipper.fromEffect(
          sleep.pipe(
            Effect.onInterrupt(() => Effect.sync(() => (slept = true))),
            Effect.as("awake")
          )
        )
      )
      const runner = Layer.provideMerge(layer, runnerOn(database()))
      const first = yield* boot(runner)
      const id = yield* first.use(Export.start({ file: "a" }))
      yield* until(Effect.void, () => slept)
      yield* first.stop
      expect(yield* (yield* boot(runner)).use(Export.watch(id))).toBe("awake")
    })
  )

  // The SQL below is what another runner's claim and result write.
  it.live.each(["an event", "its result"])(
    "a stale run is stopped, and %s does not overwrite the newer run's",
    (late) => {
      const { layer, next } = puppets()
      return Effect.gen(function* () {
        const sql = yield* SqlClient.SqlClient
        const id = yield* Export.start({ file: "a" })
        const stale = yield* next
        // The version stays, so that the stale run cannot know before it writes.
        yield* sql`UPDATE sipper_jobs SET run = run + 1, progress = '50'`
        yield* late === "an event" ? stale.send(1) : stale.end(Effect.succeed("stale"))
        if (late === "an event") yield* sql`UPDATE sipper_jobs SET version = version + 1`
        yield* stale.stopped
        // The other runner never finishes here, and this one still has the shard, so it takes the job back.
        const newest = yield* next
        expect(newest.checkpoint).toEqual(Option.some(50))
        yield* newest.end(Effect.succeed("newest"))
        expect(yield* Sipper.runCollect(Export.watch(id))).toEqual({ progress: [50], output: "newest" })
      }).pipe(Effect.provide(Layer.provideMerge(layer, runnerOn(database()))))
    }
  )

  it.live("a job that lost its runner shows as queued while it waits for a place", () =>
    Effect.gen(function* () {
      const runner = runnerOn(database())
      const first = yield* boot(runner)
      for (const file of ["a", "b"]) yield* first.use(Export.start({ file }))
      yield* first.use(SqlClient.SqlClient.use((sql) => sql`UPDATE sipper_jobs SET status = 'running', run = 1`))
      yield* first.stop
      const second = yield* boot(Layer.provideMerge(puppets({ concurrency: 1 }).layer, runner))
      const { jobs } = yield* until(second.use(Export.list({ status: "queued" })), (page) => page.jobs.length > 0)
      expect(jobs).toHaveLength(1)
    })
  )
}
