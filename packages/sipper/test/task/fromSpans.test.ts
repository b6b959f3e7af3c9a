import { describe, expect, it } from "@effect/vitest"
import { Cause, Context, Effect, Fiber, Latch, Logger, Option, Stream, Tracer } from "effect"
import { TestClock } from "effect/testing"
import { Sender, Sipper, Task } from "sipper"
import { counts, lastTree, outline, story, storyOf } from "./fixtures.ts"

const span = <A, E>(name: string, work: Effect.Effect<A, E> = Effect.void as never, options?: Tracer.SpanOptions) =>
  Effect.withSpan(work, name, options)
const fromSpans = Effect.provide(Task.layerFromSpans())
const outlineOf = <A, E>(work: Effect.Effect<A, E>) => Effect.map(lastTree(fromSpans(work)), outline)

describe("Task.layerFromSpans", () => {
  it.effect("makes a transient task of each Effect.fn call, with its time and its outcome", () =>
    Effect.gen(function* () {
      const load = Effect.fn("load")((id: number) =>
        Effect.delay(id === 2 ? Effect.fail("gone") : Effect.void, id * 100)
      )
      const main = Effect.fn("main")(() => Effect.forEach([1, 2, 3], load, { concurrency: 3 }))
      const tree = yield* lastTree(fromSpans(Effect.ignore(main())))
      expect(outline(tree)).toEqual(["main", " load", " load", " load"])
      expect(
        tree.tasks.map(({ elapsedMillis, message, outcome, transient }) => [outcome, message, elapsedMillis, transient])
      ).toEqual([
        ["failure", "gone", 200, true],
        ["success", undefined, 100, true],
        ["failure", "gone", 200, true],
        ["interrupted", undefined, 200, true]
      ])
    })
  )

  it.effect("nests spans and tasks in one tree, across fibers", () =>
    Effect.gen(function* () {
      const forked = <A>(work: Effect.Effect<A>) => Effect.flatMap(Effect.forkChild(work), Fiber.join)
      const branch = (name: string) =>
        span(name, forked(Task.trackEffect(Effect.delay(forked(span(`${name}3`, span(`${name}4`))), 10), `${name}2`)))
      const work = Task.trackEffect(Effect.all([branch("a"), branch("b")], { concurrency: 2 }), "root")
      expect(yield* outlineOf(work)).toEqual(["root", " a", "  a2", "   a3", "    a4", " b", "  b2", "   b3", "    b4"])
    })
  )

  it.effect("lets code in a span speak of that span's task", () =>
    Effect.gen(function* () {
      const inner = span(
        "b",
        Effect.all([Task.report({ completed: 1 }), Task.warn("odd"), Task.plan(["c"]), span("c")])
      )
      const { tasks } = yield* lastTree(fromSpans(Task.trackEffect(Effect.andThen(inner, Task.log("after")), "a")))
      expect(tasks).toMatchObject([
        { log: ["after"] },
        { progress: { completed: 1 }, warnings: ["odd"] },
        { label: "c", outcome: "success" }
      ])
    })
  )

  it.effect("lets a task take its planned step though spans stand in between", () =>
    Effect.gen(function* () {
      const step = (label: string) => span("helper", span("helper", Task.trackEffect(Effect.void, label)))
      const work = Effect.all([Task.plan(["a", "b"]), step("a"), Task.trackEffect(step("b"), "other")])
      const { tasks } = yield* lastTree(fromSpans(Task.trackEffect(work, "root")))
      const steps = tasks
        .filter(({ transient }) => !transient)
        .map(({ label, outcome }) => (outcome === "notRun" ? `no ${label}` : label))
      expect(steps).toEqual(["root", "a", "no b", "other", "b"])
    })
  )

  it.effect("takes the end of a pull for a success", () =>
    Effect.gen(function* () {
      const nextPage = Effect.fn("nextPage")(() => Cause.done())
      const pages = Stream.runDrain(Stream.fromPull(Effect.succeed(nextPage())))
      expect(yield* storyOf(fromSpans(pages))).toEqual(["start nextPage", "nextPage success"])
    })
  )

  it.effect("keeps a stream's task current though a later span pulls it", () =>
    Effect.gen(function* () {
      const stream = Task.trackStream(Stream.fromEffect(Task.log("read")), "stream")
      const work = Effect.scoped(Effect.flatMap(Stream.toPull(stream), (pull) => span("puller", pull)))
      expect((yield* lastTree(fromSpans(work))).tasks.map(({ log }) => log)).toEqual([["read"], undefined])
    })
  )

  it.effect("looks through spans that are filtered out or switched off", () =>
    Effect.gen(function* () {
      const off = { annotations: Context.make(Tracer.DisablePropagation, true) }
      const leaves = Effect.all([span("b"), Task.trackEffect(Effect.void, "c")])
      const work = span("a", span("sql.1", span("sql.2", span("off", span("off", leaves, off), off))))
      const layer = Task.layerFromSpans({ filter: (name) => !name.startsWith("sql") })
      expect(outline(yield* lastTree(Effect.provide(work, layer)))).toEqual(["a", " b", " c"])
    })
  )

  it.effect("follows a span that is a root, or names its parent", () =>
    Effect.gen(function* () {
      const others = Effect.flatMap(Effect.orDie(Effect.currentSpan), (parent) =>
        span("b", Effect.all([span("named", Effect.void, { parent }), span("root", Effect.void, { root: true })]))
      )
      expect(yield* outlineOf(span("a", others))).toEqual(["a", " b", " named", "root"])
    })
  )

  it.effect("makes one task of a span under two such layers, and finds a tree that is inside it", () =>
    Effect.gen(function* () {
      expect(yield* outlineOf(fromSpans(span("a", span("b"))))).toEqual(["a", " b"])
      expect(outline(yield* fromSpans(lastTree(span("a"))))).toEqual(["a"])
    })
  )

  it.effect("gives the tracer outside every span, as that tracer made it", () =>
    Effect.gen(function* () {
      const made: Array<Tracer.Span> = []
      const tracer = Tracer.make({ span: (options) => made[made.push(new Tracer.NativeSpan(options)) - 1]! })
      const layer = Task.layerFromSpans({ filter: (name) => name === "a" })
      yield* span("a", span("b")).pipe(Effect.provide(layer), Effect.withTracer(tracer), lastTree)
      expect(made.map(({ name, status }) => `${name} ${status._tag}`)).toEqual(["a Ended", "b Ended"])
      expect(Option.getOrUndefined(made[1]!.parent)).toBe(made[0])
    })
  )

  it.effect("makes one task of a span that passes through two tracers, and none once its layer has closed", () =>
    Effect.gen(function* () {
      const passing = Tracer.make({ span: (options) => Object.create(Tracer.nativeTracer.span(options)) })
      const work = Effect.andThen(
        fromSpans(Effect.withTracer(span("a"), passing)),
        Effect.withTracer(span("b"), passing)
      )
      expect(outline(yield* lastTree(work))).toEqual(["a"])
    })
  )

  it.effect("says why it cannot work with a frozen tracer", () =>
    Effect.gen(function* () {
      const frozen = Object.freeze(Tracer.make({ span: (options) => new Tracer.NativeSpan(options) }))
      const exit = yield* span("a").pipe(fromSpans, Effect.withTracer(frozen), Effect.exit)
      expect(exit.toString()).toContain("the tracer is frozen")
    })
  )

  it.effect("leaves the links of spans as they were", () =>
    Effect.gen(function* () {
      const [outer, inner] = ["outer", "inner"].map((spanId) => Tracer.externalSpan({ spanId, traceId: "1" }))
      const linked = span("a", Effect.orDie(Effect.currentSpan))
      const made = yield* Effect.all([linked, Effect.linkSpans(linked, inner!)]).pipe(
        fromSpans,
        Effect.linkSpans(outer!)
      )
      expect(made.map(({ links }) => links.map(({ span }) => span.spanId))).toEqual([["outer"], ["outer", "inner"]])
    })
  )

  it.effect("counts many short spans, and lists few", () =>
    Effect.gen(function* () {
      const work = span(
        "main",
        Effect.replicateEffect(span("short", Effect.void, { captureStackTrace: false }), 20_000)
      )
      const { progress } = yield* Sipper.runCollect(Task.tree(fromSpans(work)))
      expect(progress.length).toBeLessThan(3)
      expect([progress.at(-1)?.tasks.length, progress.at(-1)?.counts]).toEqual([
        200,
        counts({ success: 20_001, transient: 20_001 })
      ])
    })
  )
})

describe("a reporter under Task.layerFromSpans", () => {
  const mixed = span("a", Task.trackEffect(span("c", Task.report({ completed: 1 })), "b"))
  const inOrder = ["start a", "start b under a", "start c under b", "c at 1", "c success", "b success", "a success"]

  it.effect("gets the events in order", () =>
    Effect.map(storyOf(fromSpans(mixed)), (lines) => expect(lines).toEqual(inOrder))
  )

  it.effect("gets them in order though it is slow, and all of them before the layer closes", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      let pause = 100
      const slow = Sender.make((event: Task.Event) => Effect.delay(sender.send(event), (pause -= 10)))
      const run = mixed.pipe(
        fromSpans,
        Effect.map(() => story(events)),
        Effect.provide(Task.Reporter.layer(slow))
      )
      const fiber = yield* Effect.forkChild(run)
      yield* TestClock.adjust(1000)
      expect(yield* Fiber.join(fiber)).toEqual(inOrder)
    })
  )

  it.effect("is not left waiting by a span that ends in the middle of a report", () =>
    // The padding moves the point at which Effect makes the reporting fiber yield.
    Effect.forEach(Array.from({ length: 40 }), (_, padding) =>
      Effect.gen(function* () {
        const reports = Effect.gen(function* () {
          for (let step = 0; step < padding; step++) yield* Effect.sync(() => step)
          for (let completed = 0; completed < 2000; completed++) yield* Task.report({ completed })
        })
        const work = span("a", Effect.all([Effect.forkChild(reports), Effect.yieldNow, Effect.yieldNow]))
        const run = fromSpans(Effect.andThen(work, Task.trackEffect(Effect.void, "next")))
        const lines = yield* storyOf(Effect.flatMap(Effect.forkChild(run), Fiber.join))
        expect(lines.slice(-3)).toEqual(["a success", "start next", "next success"])
      })
    )
  )

  it.effect("does not hear of its own spans", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      yield* mixed.pipe(fromSpans, Effect.provideService(Task.Reporter, { send: Effect.fn("send")(sender.send) }))
      expect(story(events)).toEqual(inOrder)
    })
  )

  it.effect("misses whole spans while it is 10,000 events behind", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      const gate = yield* Latch.make()
      const stuck = Sender.make((event: Task.Event) => Effect.andThen(gate.await, sender.send(event)))
      const short = span("short", Effect.void, { captureStackTrace: false })
      yield* Effect.replicateEffect(short, 8000).pipe(
        Effect.andThen(gate.open),
        fromSpans,
        Effect.provide(Task.Reporter.layer(stuck))
      )
      expect(["Started", "Ended"].map((tag) => events.filter(({ _tag }) => _tag === tag).length)).toEqual([5000, 5000])
    })
  )

  it.effect("has its defects logged, and the work goes on", () =>
    Effect.gen(function* () {
      const logged: Array<unknown> = []
      const output = yield* span("a", Effect.succeed(1)).pipe(
        fromSpans,
        Effect.provide([
          Task.Reporter.layer(Sender.make(() => Effect.die("bug"))),
          Logger.layer([Logger.make(({ message }) => logged.push(message))])
        ])
      )
      expect([output, logged.flat()]).toEqual([1, Array(2).fill("The Task.Reporter failed")])
    })
  )
})
