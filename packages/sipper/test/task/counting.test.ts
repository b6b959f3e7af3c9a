import { describe, expect, it } from "@effect/vitest"
import { Effect, Schema, type Tracer } from "effect"
import { Task } from "sipper"
import { entryAfter, lastTree, many, sending, snapshots } from "./fixtures.ts"

describe("Task.advance", () => {
  it.effect("adds up from any fiber, and keeps the total and the unit but not the rate", () =>
    Effect.gen(function* () {
      const start = Task.report({ completed: 1, total: 500, unit: "rows", rate: 9, etaMillis: 9 })
      const items = Effect.replicateEffect(Effect.delay(Task.advance(2), 10), 100, { concurrency: 8 })
      const { progress } = yield* entryAfter(start, items, Task.advance())
      expect(progress).toStrictEqual({ completed: 202, total: 500, unit: "rows" })
    })
  )

  it.effect("starts from 0, never goes below it, and ignores what is no amount", () =>
    Effect.gen(function* () {
      const steps = [1, -5, 3, NaN, Infinity].map((by) => Task.advance(by))
      expect((yield* entryAfter(...steps)).progress).toEqual({ completed: 3 })
      expect((yield* entryAfter(Task.report(null as never), Task.advance())).progress).toEqual({ completed: 1 })
    })
  )
})

describe("Task.count", () => {
  it.effect("keeps its sums in order, even after a failure", () =>
    Effect.gen(function* () {
      const { counters } = yield* entryAfter(
        Task.count("ok"),
        Task.count("bad", 0),
        Task.count("ok", 2),
        Effect.fail("x")
      )
      expect(JSON.stringify(counters)).toBe('{"ok":3,"bad":0}')
    })
  )

  it.effect("takes any name and any number, and its tree can still be sent", () =>
    Effect.gen(function* () {
      const huge = Task.count("huge", Number.MAX_VALUE)
      const work = Effect.all([Task.count("__proto__"), Task.count("constructor"), Task.count("nan", NaN), huge, huge])
      const codec = Schema.fromJsonString(Task.Tree)
      const sent = yield* Schema.encodeEffect(codec)(yield* lastTree(Task.trackEffect(work, "a")))
      expect(Object.entries((yield* Schema.decodeEffect(codec)(sent)).tasks[0]!.counters!)).toEqual([
        ["__proto__", 1],
        ["constructor", 1],
        ["huge", Number.MAX_VALUE]
      ])
    })
  )

  it.effect("counts the names past 100 as one", () =>
    Effect.gen(function* () {
      const names = Array.from({ length: 150 }, (_, index) => Task.count(`n${index}`))
      const { counters } = yield* entryAfter(...names, Task.count("n0"))
      expect([Object.keys(counters!).length, counters!["n0"], counters!["other"]]).toEqual([101, 2, 50])
    })
  )

  it.effect("is on the task's span, as are an awaited figure and a retry", () =>
    Effect.gen(function* () {
      const refused = Effect.ignore(Task.retry(Effect.fail("refused"), { times: 1 }))
      const work = Effect.andThen(
        Effect.all([Task.count("ok", 2), sending([{ completed: 5 }]), refused]),
        Effect.currentSpan
      )
      const span = (yield* Effect.provide(Task.trackEffect(work, "a"), Task.layerToSpans)) as Tracer.NativeSpan
      expect(Object.fromEntries(span.attributes)).toEqual({ "sipper.count.ok": 2, "sipper.progress.completed": 5 })
      expect(span.events.map(([name, , attributes]) => [name, attributes])).toEqual([
        ["retrying: refused", { "sipper.attempt": 2, "sipper.delay_millis": 0 }]
      ])
    })
  )

  it.effect("passes through a mirror", () =>
    Effect.gen(function* () {
      const row = (n: number) => Effect.delay(Task.count(n % 4 === 0 ? "bad" : "ok"), 30)
      const remote = Task.tree(Task.trackEffect(Effect.forEach([1, 2, 3, 4, 5, 6, 7, 8, 9], row), "a"))
      expect((yield* lastTree(Task.mirror(remote))).tasks[0]!.counters).toEqual({ ok: 7, bad: 2 })
    })
  )
})

describe("the number of planned steps", () => {
  const labels = Array.from({ length: 300 }, (_, index) => `${index}`)
  const planning = Effect.andThen(Task.plan(labels), Effect.all(many(300, Effect.sleep(2))))

  it.effect("is absent without a plan", () =>
    Effect.gen(function* () {
      expect(yield* entryAfter(...many(3, Effect.void))).not.toHaveProperty("planned")
    })
  )

  it.effect("belongs to the task around a span that plans", () =>
    Effect.gen(function* () {
      const inSpan = Effect.provide(Effect.withSpan(Task.plan(["x", "y"]), "span"), Task.layerFromSpans())
      expect((yield* entryAfter(inSpan)).planned).toBe(2)
    })
  )

  it.effect("of the roots is in the tree, and goes to the task around a mirror, where a step counts once", () =>
    Effect.gen(function* () {
      const roots = Effect.andThen(Task.plan(["0", "1", "2"]), Effect.all(many(3, Effect.sleep(150))))
      expect((yield* lastTree(roots)).planned).toBe(3)
      const mirrored = Task.mirror(Task.tree(roots))
      expect((yield* entryAfter(mirrored)).planned).toBe(3)
      expect((yield* entryAfter(Task.plan(["0", "1"]), mirrored)).planned).toBe(3)
    })
  )

  it.effect("passes through a mirror that sees only some of them", () =>
    Effect.gen(function* () {
      const trees = yield* snapshots(Task.mirror(Task.tree(Task.trackEffect(planning, "a"))))
      const withChildren = trees.flatMap(({ tasks }) => (tasks[0]?.children ? tasks[0] : []))
      expect(withChildren.length).toBeGreaterThan(3)
      expect(new Set(withChildren.map(({ planned }) => planned))).toEqual(new Set([300]))
    })
  )
})
