// Who hears of a task, for each way to arrange the layers that watch.
import { describe, expect, it } from "@effect/vitest"
import { Effect, Layer, Random } from "effect"
import { Sender, Task } from "sipper"
import { labels, lastTree, recording, story } from "./fixtures.ts"

const job = Effect.andThen(Task.plan(["a", "b"]), Task.trackEffect(Task.warn("odd"), "a"))
const whole = ["plan a", "plan b", "start a", "a warned odd", "a success", "b notRun"]

const reporting = (toLayer = Task.addReporter) => {
  const { events, sender } = Sender.recorder<Task.Event>()
  return { events, layer: toLayer(sender) }
}

const stories = (...watchers: Array<{ events: ReadonlyArray<Task.Event> }>) =>
  watchers.map(({ events }) => story(events))

describe("observers and reporters", () => {
  const seeds = Array.from({ length: Number(process.env["SIPPER_SEEDS"] ?? 50) }, (_, seed) => seed)

  it.effect.each(seeds)("each hear everything once, in any arrangement (seed %i)", (seed) =>
    Effect.gen(function* () {
      const watchers: Array<{ events: ReadonlyArray<Task.Event> }> = []
      const arrange = Effect.fnUntraced(function* (depth: number): Effect.fn.Return<Layer.Layer<never>> {
        if (depth === 0) {
          const watcher = (yield* Random.nextBoolean) ? recording() : reporting()
          watchers.push(watcher)
          return watcher.layer
        }
        const [a, b] = [yield* arrange(depth - 1), yield* arrange(yield* Random.nextIntBetween(0, depth - 1))]
        return yield* Effect.orDie(Random.choice([Layer.merge(a, b), Layer.merge(b, a), Layer.provideMerge(a, b)]))
      })
      yield* job.pipe(Effect.provide(yield* arrange(seed % 6)), Effect.provide(yield* arrange(seed % 3)))
      expect(stories(...watchers)).toEqual(watchers.map(() => whole))
    }).pipe(Random.withSeed(seed))
  )

  it.effect("hear through a layer that is built on theirs", () =>
    Effect.gen(function* () {
      const [inner, outer] = [recording(), reporting()]
      yield* Effect.provide(job, Layer.provide(inner.layer, outer.layer))
      expect(stories(inner, outer)).toEqual([whole, whole])
    })
  )

  it.effect("hear once when one layer is provided twice, and only of the work that it is provided to", () =>
    Effect.gen(function* () {
      const [shared, added] = [recording(), recording()]
      const inner = Effect.provide(Task.trackEffect(Effect.void, "inner"), [added.layer, shared.layer])
      yield* Effect.provide(
        Task.trackEffect(Effect.andThen(inner, Task.trackEffect(Effect.void, "next")), "a"),
        shared.layer
      )
      expect(stories(shared, added).map((lines) => lines.length)).toEqual([6, 2])
    })
  )

  it.effect("do not take a tree's tasks from it when one layer is both outside and inside it", () =>
    Effect.gen(function* () {
      const shared = reporting()
      const tree = yield* Effect.provide(lastTree(Effect.provide(job, shared.layer)), shared.layer)
      expect([labels(tree), story(shared.events)]).toEqual([["a", "b"], whole])
    })
  )

  it.effect("each hear the end of their own steps beside a layer that they share", () =>
    Effect.gen(function* () {
      const [shared, first, second] = [recording(), recording(), recording()]
      const both = Effect.forEach([first, second], ({ layer }) => Effect.provide(job, [layer, shared.layer]))
      yield* Effect.provide(both, shared.layer)
      expect(stories(first, second, shared)).toEqual([whole, whole, [...whole, ...whole]])
    })
  )

  it.effect("of runs at the same time hear only of their own", () =>
    Effect.gen(function* () {
      const pairs = Array.from({ length: 30 }, () => [recording(), reporting()] as const)
      const run = ([a, b]: (typeof pairs)[number]) =>
        Effect.provide(Effect.andThen(Effect.yieldNow, job), [a.layer, b.layer])
      yield* Effect.forEach(pairs, run, { concurrency: "unbounded" })
      expect(stories(...pairs.flat())).toEqual(Array(60).fill(whole))
    })
  )

  it.effect("do not part a step from its task, and end the steps that were planned inside them", () =>
    Effect.gen(function* () {
      const [inner, outer] = [recording(), recording()]
      const inside = Effect.provide(Effect.andThen(Task.plan(["b"]), Task.trackEffect(Effect.void, "a")), inner.layer)
      yield* Effect.provide(Task.trackEffect(Effect.andThen(Task.plan(["a"]), inside), "all"), outer.layer)
      expect(story(outer.events)).toEqual([
        "start all",
        "plan a under all",
        "plan b under all",
        "start a under all",
        "a success",
        "b notRun",
        "all success"
      ])
      expect(story(inner.events).slice(2)).toEqual(["a success", "b notRun"])
    })
  )
})

describe("an observer with a key", () => {
  it.effect("replaces an outer or an earlier one with that key, and no other", () =>
    Effect.gen(function* () {
      const [outer, other, earlier, later] = [recording("k"), recording("j"), recording("k"), recording("k")]
      yield* job.pipe(Effect.provide([earlier.layer, later.layer]), Effect.provide([outer.layer, other.layer]))
      expect(stories(outer, other, earlier, later)).toEqual([[], whole, [], whole])
    })
  )
})

describe("Task.Reporter", () => {
  it.effect.each([false, true])("replaces what is outside its layer, and not what is beside it (%$)", (reversed) =>
    Effect.gen(function* () {
      const [outer, beside, replacing] = [recording(), recording(), reporting(Task.Reporter.layer)]
      const layers = reversed ? Layer.merge(beside.layer, replacing.layer) : Layer.merge(replacing.layer, beside.layer)
      yield* job.pipe(Effect.provide(layers), Effect.provide(outer.layer))
      expect(stories(outer, beside, replacing)).toEqual([[], whole, whole])
    })
  )

  it.effect.each([0, 1, 2])("as layerDrain mutes what is outside it, and not what is beside it (%i)", (index) =>
    Effect.gen(function* () {
      const [outer, first, second] = [recording(), recording(), reporting()]
      const layers = [first.layer, second.layer].toSpliced(index, 0, Task.Reporter.layerDrain)
      yield* job.pipe(Effect.provide(Layer.mergeAll(Layer.empty, ...layers)), Effect.provide(outer.layer))
      expect(stories(outer, first, second)).toEqual([[], whole, whole])
    })
  )

  it.effect("stays replaced under services that were built elsewhere", () =>
    Effect.gen(function* () {
      const [outer, elsewhere] = [recording(), recording()]
      const built = yield* Layer.build(elsewhere.layer)
      const work = Effect.provide(Task.trackEffect(Effect.void, "a"), built)
      const tree = yield* Effect.provide(lastTree(work), outer.layer)
      yield* work.pipe(Effect.provide(Task.Reporter.layerDrain), Effect.provide(outer.layer))
      expect([labels(tree), outer.events.length, elsewhere.events.length]).toEqual([["a"], 0, 4])
    })
  )

  it.effect.each([
    ["layerDrain", Effect.provide(Task.Reporter.layerDrain)],
    ["a plain service", Effect.provideService(Task.Reporter, Sender.recorder<Task.Event>().sender)],
    ["Task.tree", Task.tree]
  ] as const)("as %s hides the outside from a layer inside it too", ([, replace]) =>
    Effect.gen(function* () {
      const [first, second, inner] = [recording(), reporting(), recording()]
      yield* Effect.provide(replace(Effect.provide(job, inner.layer)), [first.layer, second.layer])
      expect(stories(first, second, inner)).toEqual([[], [], whole])
    })
  )

  it.effect.each([
    ["its layer", Effect.provide(Task.Reporter.layer(Sender.make(Task.Reporter.send)))],
    ["the service", Effect.updateService(Task.Reporter, (outer) => Sender.make(outer.send))]
  ] as const)("can forward from %s to everybody outside", ([, forward]) =>
    Effect.gen(function* () {
      const [first, second] = [recording(), recording()]
      yield* Effect.provide(forward(Task.trackEffect(job, "all")), [first.layer, second.layer])
      expect(
        stories(first, second).map((lines) => lines.slice(1, -1).map((line) => line.replace(" under all", "")))
      ).toEqual([whole, whole])
    })
  )
})
