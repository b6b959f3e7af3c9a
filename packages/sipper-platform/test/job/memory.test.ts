import { expect, it } from "@effect/vitest"
import { Context, Effect, Layer, Option, Queue, Schema } from "effect"
import { TestRunner } from "effect/cluster"
import { TestClock } from "effect/testing"
import { type Sender, Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { memory } from "./backends.ts"
import { collectLogs, Export, puppets, reasonOf, sees } from "./fixtures.ts"
import { describeJobs } from "./suite/index.ts"

describeJobs(memory)

it.effect("a job runs and is watched while a TestClock stands still", () => {
  const { layer, next } = puppets()
  return Effect.gen(function* () {
    const id = yield* Export.start({ file: "a" })
    const run = yield* next
    yield* run.send(1)
    yield* sees(Export.watch(id), 1)
    yield* run.end(Effect.succeed("done"))
    expect(yield* Export.watch(id)).toBe("done")
  }).pipe(Effect.provide(Layer.provideMerge(layer, Job.layerMemory)))
})

it.effect("progress is stored five times a second, and the last event at once", () => {
  const { layer, next } = puppets()
  return Effect.gen(function* () {
    const id = yield* Export.start({ file: "a" })
    const run = yield* next
    const stored = Effect.map(Export.get(id), ({ progress }) => progress)
    yield* run.send(1)
    yield* sees(Export.watch(id), 1)
    for (const n of [2, 3]) yield* run.send(n)
    yield* TestClock.adjust(199)
    expect(yield* stored).toBe(1)
    yield* TestClock.adjust(1)
    yield* sees(Export.watch(id), 3)
    yield* run.send(4)
    yield* run.end(Effect.succeed("done"))
    yield* Export.watch(id)
    expect(yield* stored).toBe(4)
  }).pipe(Effect.provide(Layer.provideMerge(layer, Job.layerMemory)))
})

it.effect("large events are stored less often", () => {
  const Large = Job.make("Large", { progress: Schema.String })
  const events = Effect.runSync(Queue.unbounded<string>())
  const layer = Large.toLayer(() =>
    Sipper.make(({ send }: Sender.Sender<string>) => Effect.forever(Effect.flatMap(Queue.take(events), send)))
  )
  return Effect.gen(function* () {
    const id = yield* Large.start()
    const watcher = yield* Sipper.start(Large.watch(id))
    yield* Queue.offer(events, "x".repeat(2_000_000))
    yield* watcher.sip
    yield* Queue.offer(events, "small")
    yield* TestClock.adjust(1999)
    expect((yield* Large.get(id)).progress?.length).toBe(2_000_000)
    yield* TestClock.adjust(2)
    expect(yield* watcher.sip).toEqual(Option.some("small"))
  }).pipe(Effect.provide(Layer.provideMerge(layer, Job.layerMemory)))
})

it.effect("an ended job expires, its id is free again, and a job that has not ended stays", () => {
  const Brief = Job.make("Brief", { payload: Schema.Int, output: Schema.Int, retention: "10 minutes" })
  const layer = Brief.toLayer((n) => (n === 0 ? Sipper.fromEffect(Effect.never) : Sipper.succeed(n)))
  return Effect.gen(function* () {
    const endless = yield* Brief.start(0)
    yield* Brief.watch(yield* Brief.start(1, { id: "daily" }))
    yield* TestClock.adjust("9 minutes")
    expect((yield* Brief.get("daily")).output).toBe(1)
    yield* TestClock.adjust("2 minutes")
    expect((yield* reasonOf(Brief.get("daily")))._tag).toBe("NotFound")
    expect(yield* Brief.watch(yield* Brief.start(2, { id: "daily" }))).toBe(2)
    expect((yield* Brief.get(endless)).status).toBe("running")
  }).pipe(Effect.provide(Layer.provideMerge(layer, Job.layerMemory)))
})

it.effect("a job waits for its toLayer, and the log says so once", () => {
  const logs = collectLogs()
  const { layer, next } = puppets()
  return Effect.gen(function* () {
    const id = yield* Export.start({ file: "a" })
    yield* Export.start({ file: "b" })
    while (logs.lines.length === 0) yield* TestClock.adjust("1 second")
    yield* TestClock.adjust("5 minutes")
    expect(logs.lines).toEqual(["Export jobs are waiting, because this process was not given their toLayer"])
    expect((yield* Export.get(id)).status).toBe("queued")
    yield* Layer.build(layer)
    expect((yield* next).id).toBe(id)
  }).pipe(Effect.provide(Layer.provide(Job.layerMemory, logs.layer)))
})

it.effect("the layer is built once in a program, beside a cluster of the user's", () => {
  class Starter extends Context.Service<Starter, string>()("Starter") {}
  const { layer, next } = puppets()
  const starter = Layer.effect(Starter, Export.start({ file: "a" }))
  return Effect.gen(function* () {
    expect((yield* next).id).toBe(yield* Starter)
  }).pipe(
    Effect.provide([TestRunner.layer, Layer.provide(layer, Job.layerMemory), Layer.provide(starter, Job.layerMemory)])
  )
})
