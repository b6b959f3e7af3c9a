// Tasks and spans beside a real exporter: Effect's OTLP layer, which posts to a collector on loopback.
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Layer, Stream } from "effect"
import { FetchHttpClient } from "effect/http"
import { OtlpSerialization, OtlpTracer } from "effect/observability"
import { once } from "node:events"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { json } from "node:stream/consumers"
import { Sipper, Task } from "sipper"
import { outline, sending } from "./fixtures.ts"

interface Exported {
  name: string
  spanId: string
  parentSpanId?: string
  traceId: string
  status: { code: number; message?: string }
  attributes: Array<{ key: string; value: Record<string, unknown> }>
  events: Array<{ name: string }>
}

/** Gives `use` the exporter, and gives what the collector has received when that has closed. */
const withExporter = Effect.fnUntraced(function* <A, E>(use: (exporter: Layer.Layer<never>) => Effect.Effect<A, E>) {
  const spans: Array<Exported> = []
  const collector = createServer((request, response) => {
    void json(request).then((body) => {
      spans.push(
        ...(body as { resourceSpans: [{ scopeSpans: [{ spans: Array<Exported> }] }] }).resourceSpans[0].scopeSpans[0]
          .spans
      )
      response.end("{}")
    })
  })
  yield* Effect.acquireRelease(
    Effect.promise(() => once(collector.listen(0, "127.0.0.1"), "listening")),
    () => Effect.sync(() => collector.close().closeAllConnections())
  )
  const url = `http://127.0.0.1:${(collector.address() as AddressInfo).port}/v1/traces`
  const exporter = OtlpTracer.layer({ url, resource: { serviceName: "test" } })
  const output = yield* use(Layer.provide(exporter, [OtlpSerialization.layerJson, FetchHttpClient.layer]))
  const pathOf = (span: Exported): string => {
    const parent = spans.find(({ spanId }) => spanId === span.parentSpanId)
    return parent ? `${pathOf(parent)} > ${span.name}` : span.name
  }
  return { output, spans, paths: spans.map(pathOf).toSorted() }
})

const exporting = <A, E>(work: Effect.Effect<A, E>) => withExporter((exporter) => Effect.provide(work, exporter))

const query = Effect.fn("query")(() => Effect.yieldNow)
const file = (name: string) => Task.trackEffect(Effect.flatMap(Effect.forkChild(query()), Fiber.join), name)
const program = Effect.fn("main")(function* () {
  yield* Effect.forEach(["a", "b"], file, { concurrency: 2 })
  yield* Stream.fromEffect(query()).pipe(Task.trackStream("rows"), Stream.runDrain)
})()
const everything = [
  "main",
  "main > a",
  "main > a > query",
  "main > b",
  "main > b > query",
  "main > rows",
  "main > rows > query"
]
const oneTree = ["main", " a", "  query", " b", "  query", " rows", "  query"]

const treeOf = <A, E>(work: Effect.Effect<A, E>) =>
  Effect.map(Sipper.runCollect(Task.tree(work)), ({ progress }) => outline(progress.at(-1)!))

describe("beside an OTLP exporter", () => {
  const fromSpans = Task.layerFromSpans()

  it.live.each<readonly [string, (exporter: Layer.Layer<never>) => Effect.Effect<void>]>([
    ["inside it", (exporter) => program.pipe(Effect.provide(fromSpans), Effect.provide(exporter))],
    ["outside it", (exporter) => program.pipe(Effect.provide(exporter), Effect.provide(fromSpans))],
    ["before it in one array", (exporter) => Effect.provide(program, [fromSpans, exporter])],
    ["after it in one array", (exporter) => Effect.provide(program, [exporter, fromSpans])],
    ["built on it", (exporter) => Effect.provide(program, Layer.provideMerge(fromSpans, exporter))],
    ["beneath it", (exporter) => Effect.provide(program, Layer.provideMerge(exporter, fromSpans))]
  ])("layerFromSpans %s makes the tasks, and leaves the trace as it was", ([, provide]) =>
    Effect.gen(function* () {
      const { output, paths } = yield* withExporter((exporter) => treeOf(provide(exporter)))
      expect([output, paths]).toEqual([oneTree, ["main", "main > query", "main > query", "main > query"]])
    })
  )

  it.live("layerToSpans puts each task in the trace, with no reporter", () =>
    Effect.gen(function* () {
      const { paths, spans } = yield* exporting(Effect.provide(program, Task.layerToSpans))
      expect(paths).toEqual(everything)
      expect(new Set(spans.map(({ traceId }) => traceId)).size).toBe(1)
    })
  )

  it.live.each([
    ["side by side", Layer.merge(Task.layerToSpans, Task.layerFromSpans())],
    ["one inside the other", Layer.provideMerge(Task.layerToSpans, Task.layerFromSpans())]
  ] as const)("both layers, %s, give the same tree and trace with nothing twice", ([, layers]) =>
    Effect.gen(function* () {
      const { output, paths } = yield* exporting(treeOf(Effect.provide(program, layers)))
      expect([output, paths]).toEqual([oneTree, everything])
    })
  )

  it.live.each([
    ["a task", Task.trackEffect("import")],
    ["a span that is a task", Effect.withSpan("import")]
  ] as const)("%s is exported with its last progress, its warnings and its exit", ([, named]) =>
    Effect.gen(function* () {
      const reports = [1, 2].map((completed) => Task.report({ completed, total: 9, unit: "rows" }))
      const work = Effect.all([...reports, Task.warn("no date"), Effect.fail(new Error("disk full"))])
      const { spans } = yield* exporting(
        Effect.provide(Effect.ignore(named(work)), [Task.layerToSpans, Task.layerFromSpans()])
      )
      expect(spans).toMatchObject([
        { status: { code: 2, message: "disk full" }, events: [{ name: "no date" }, { name: "exception" }] }
      ])
      expect(
        Object.fromEntries(spans[0]!.attributes.map(({ key, value }) => [key, String(Object.values(value)[0])]))
      ).toEqual({
        "sipper.progress.completed": "2",
        "sipper.progress.total": "9",
        "sipper.progress.unit": "rows"
      })
    })
  )

  it.live("a tracked sipper's span has the last event that it sent", () =>
    Effect.gen(function* () {
      const job = Task.track(sending([{ completed: 1 }, { completed: 5 }]), "job")
      const { spans } = yield* exporting(Effect.provide(Stream.runDrain(job), Task.layerToSpans))
      expect(spans).toMatchObject([{ attributes: [{ key: "sipper.progress.completed" }] }])
      expect(Object.values(spans[0]!.attributes[0]!.value).map(Number)).toEqual([5])
    })
  )
})
