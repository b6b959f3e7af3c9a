// The stream that keeps a page live.
import { expect, it } from "@effect/vitest"
import { Effect, Fiber } from "effect"
import * as Job from "sipper-platform/Job"
import { Export } from "../job/fixtures.ts"
import { consoleOf, pass } from "./client.ts"
import { makeDatabase, outage } from "./database.ts"

const holding = (text: string) => expect.stringContaining(text)

it.effect("only the sections that have changed are sent, and an action's change at once", () =>
  Effect.gen(function* () {
    const { listen, post } = yield* consoleOf([Export])
    const { frames, next } = yield* listen()
    expect((yield* next).sections).toEqual(["<h1", "Pause", "<form", "no jobs yet"].map(holding))
    yield* pass(3)
    expect(yield* frames).toEqual([])

    yield* post({ kind: "Export", action: "pause" })
    expect(yield* next).toEqual({ problem: "", sections: [null, holding("Resume"), null, null] })

    yield* Effect.andThen(Export.start({ file: "new.csv" }), pass(1))
    expect((yield* next).sections).toEqual([null, holding("1 queued Export"), null, holding("new.csv")])
  }).pipe(Effect.provide(Job.layerMemory))
)

it.effect.each([
  ["fails", outage, "The disk is full"],
  ["hangs", Effect.never, "does not answer"]
] as const)("a page says that the database %s, keeps what it shows, and recovers", ([, fault, reason]) => {
  const { before, layer } = makeDatabase()
  return Effect.gen(function* () {
    const { get, listen } = yield* consoleOf([Export])
    const { frames, next } = yield* listen()
    yield* next
    before.listAll = fault
    const page = yield* Effect.forkChild(get())
    yield* pass(12)
    expect(yield* frames).toEqual([{ problem: holding(reason), sections: [null, null, null, null] }])
    expect(yield* Fiber.join(page)).toMatchObject({ status: 503, text: holding(reason) })

    delete before.listAll
    yield* pass(6)
    expect(yield* frames).toEqual([{ problem: "", sections: [null, null, null, null] }])
  }).pipe(Effect.provide(layer))
})

it.effect("pages that are open at once share one count", () => {
  const { before, layer } = makeDatabase()
  return Effect.gen(function* () {
    const { listen } = yield* consoleOf([Export])
    let calls = 0
    before.counts = Effect.sync(() => calls++)
    for (const { next } of [yield* listen(), yield* listen({ status: "failed" })]) yield* next
    expect(calls).toBe(1)
  }).pipe(Effect.provide(layer))
})

it.effect("a closed stream asks neither the database nor authorize again, and nor does a HEAD", () => {
  const { before, layer } = makeDatabase()
  return Effect.gen(function* () {
    let calls = 0
    const count = Effect.sync(() => ++calls > 0)
    before.listAll = count
    const { ask, listen } = yield* consoleOf([Export], count)
    const { fiber, next } = yield* listen()
    yield* Effect.andThen(next, Fiber.interrupt(fiber))
    yield* ask("HEAD", "", { accept: "text/event-stream" })
    const atClose = calls
    yield* pass(6)
    expect(calls).toBe(atClose)
  }).pipe(Effect.provide(layer))
})
