// An orderly restart, within one process. `e2e/jobs` sends signals to real ones.
import { expect, it } from "@effect/vitest"
import { Effect, Fiber, Layer, Option, Schema } from "effect"
import { Activity, DurableClock, Workflow } from "effect/workflow"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { type Database, jobsOn } from "../backends.ts"
import { boot, collectLogs, Export, puppets, until } from "../fixtures.ts"

export const restarts = (database: Database) => {
  it.live("a shutdown stops the work, and the next process goes on from its very last event", () =>
    Effect.gen(function* () {
      const jobs = jobsOn(database())
      const { layer, next, started } = puppets({ concurrency: 1 })
      const first = yield* boot(Layer.provideMerge(layer, jobs))
      for (const file of ["a", "b"]) yield* first.use(Export.start({ file }, { id: file }))
      const run = yield* next
      for (const n of [1, 2, 3]) yield* run.send(n)
      yield* first.stop
      yield* run.stopped
      expect(started).toEqual(["a"])

      const second = yield* boot(jobs)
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
      const jobs = jobsOn(database())
      const first = yield* boot(Layer.provideMerge(layer(Effect.ensuring(Effect.never, note("stopped"))), jobs))
      const id = yield* first.use(Export.start({ file: "a" }))
      yield* until(Effect.void, () => steps.includes("two"))
      yield* first.stop

      const second = yield* boot(Layer.provideMerge(layer(Effect.void), jobs))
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
      const jobs = Layer.provideMerge(layer, jobsOn(database()))
      const first = yield* boot(jobs)
      const id = yield* first.use(Export.start({ file: "a" }))
      yield* until(Effect.void, () => slept)
      yield* first.stop
      expect(yield* (yield* boot(jobs)).use(Export.watch(id))).toBe("awake")
    })
  )

  it.live("with a drain, a shutdown lets a running job end, and takes no new one", () =>
    Effect.gen(function* () {
      const { layer, next, started } = puppets({ concurrency: 1 })
      const { use } = yield* boot(Layer.provide(Job.layerClusterOptions({ drain: "1 hour" }), database()))
      const worker = yield* use(boot(layer))
      for (const file of ["a", "b"]) yield* use(Export.start({ file }, { id: file }))
      const run = yield* next
      const stopping = yield* Effect.forkChild(worker.stop)
      yield* Effect.andThen(Effect.sleep(50), run.end(Effect.succeed("done")))
      yield* Fiber.join(stopping)
      expect((yield* use(Export.list())).jobs).toMatchObject([{ status: "queued" }, { output: "done" }])
      expect(started).toEqual(["a"])
    }).pipe(Effect.provide(collectLogs().layer))
  )

  it.live("a job that outlasts the drain is handed back, and that is no crash", () =>
    Effect.gen(function* () {
      const { layer, next } = puppets()
      const { use } = yield* boot(Layer.provide(Job.layerClusterOptions({ drain: 20 }), database()))
      yield* use(Export.start({ file: "a" }))
      for (let deploys = 0; deploys < 4; deploys++) {
        const worker = yield* use(boot(layer))
        expect((yield* next).attempt).toBe(1)
        yield* worker.stop
      }
    }).pipe(Effect.provide(collectLogs().layer))
  )
}
