import { describe, expect, it } from "@effect/vitest"
import { Effect, Random, Sink, Stream } from "effect"
import { Sipper, Task } from "sipper"
import { heard } from "./fixtures.ts"

/** The task's entry after each step, and after its end. */
const entriesOf = (steps: ReadonlyArray<Effect.Effect<void>>) =>
  Effect.gen(function* () {
    const tree = yield* Task.makeTree()
    const trees = yield* Effect.forEach(steps, (step) => Effect.map(step, tree.snapshot)).pipe(
      Task.trackEffect("a"),
      Effect.provide(Task.addObserver(tree))
    )
    return [...trees, tree.snapshot()]
  })

const logsOf = (...steps: Array<Effect.Effect<void>>) =>
  Effect.map(entriesOf(steps), (trees) =>
    trees.map(({ tasks: [task] }) => `${task!.logCount ?? 0} ${task!.log?.join("|") ?? ""}${task!.logOpen ? "_" : ""}`)
  )

const mirrorOf = (trees: ReadonlyArray<Task.Tree>) =>
  Task.mirror(Sipper.fromStream(Stream.fromIterable(trees), Sink.drain))

/** The text that an observer puts together. */
const textOf = (events: ReadonlyArray<Task.Event>) =>
  events
    .map((event) => (event._tag !== "Logged" ? "" : event.open ? event.text : event.text.replace(/\n?$/, "\n")))
    .join("")

describe("Task.write", () => {
  it.effect("goes on with the open line, until a line end or a log", () =>
    Effect.gen(function* () {
      const steps = [...["a", "", "b", "c\r", "\nd\n\ne"].map(Task.write), Task.log("f"), Task.write("g")]
      expect(yield* logsOf(...steps)).toEqual([
        "1 a_",
        "1 a_",
        "1 ab_",
        "1 abc\r_",
        "4 abc|d||e_",
        "5 abc|d||e|f",
        "6 abc|d||e|f|g_",
        "6 abc|d||e|f|g_"
      ])
    })
  )

  it.effect("gives an observer the text as it was written", () =>
    Effect.gen(function* () {
      const work = Effect.all([Task.write("a"), Task.write("b\n"), Task.write("c"), Task.log("d")])
      expect(textOf(yield* heard(Task.trackEffect(work, "a")))).toBe("ab\nc\nd\n")
    })
  )

  it.effect("wraps a long line in a tree, between words and never within a character", () =>
    Effect.gen(function* () {
      for (const [token, count] of [["word ", 700] as const, ["😀", 1200] as const]) {
        const steps = [Task.write("x"), ...Array.from({ length: count }, () => Task.write(token))]
        const { log, logCount } = (yield* entriesOf([Effect.asVoid(Effect.all(steps))])).at(-1)!.tasks[0]!
        expect(log!.join("")).toBe(`x${token.repeat(count)}`)
        expect(logCount).toBe(log!.length)
        for (const line of log!) expect([line.length <= 1000, line.endsWith(token)]).toEqual([true, true])
      }
    })
  )

  it.effect("keeps the newest 20 lines of a huge text", () =>
    Effect.gen(function* () {
      const [{ logCount, tasks }] = (yield* entriesOf([Task.write(`${"x".repeat(5_000_000)}end`)])) as [Task.Tree]
      expect([logCount, tasks[0]!.log!.length, tasks[0]!.log!.at(-1)]).toEqual([5001, 20, "end"])
    })
  )
})

describe("a mirror of written text", () => {
  it.effect.each([1, 2, 3, 4, 5, 6, 7, 8])("has the same log, whichever trees it misses (seed %i)", (seed) =>
    Effect.gen(function* () {
      const choices = [
        ...["a", " word", "\n", "b\nc", "\r", "y".repeat(400), " z".repeat(200)].map(Task.write),
        Task.log("l")
      ]
      const pick = Effect.map(Random.nextIntBetween(0, choices.length - 1), (index) => choices[index]!)
      const trees = yield* entriesOf(yield* Effect.replicateEffect(pick, 60))
      const seen = trees.filter((_, index) => index % (1 + (seed % 4)) === 0 || index === trees.length - 1)
      const copy = yield* Task.makeTree()
      const logOf = ({ tasks: [task] }: Task.Tree) => [task?.log, task?.logCount, task?.logOpen]
      const copies: Array<unknown> = []
      const checked = Stream.flatMap(Stream.fromIterable(seen), (tree) =>
        Stream.concat(Stream.succeed(tree), Stream.drain(Stream.fromEffect(note)))
      )
      const note = Effect.sync(() => void copies.push(logOf(copy.snapshot())))
      yield* Effect.provide(Task.mirror(Sipper.fromStream(checked, Sink.drain)), Task.addObserver(copy))
      expect(logOf(copy.snapshot())).toEqual(logOf(trees.at(-1)!))
      expect(copies.slice(1)).toEqual(seen.map(logOf).slice(1))
    }).pipe(Random.withSeed(seed))
  )

  it.effect("marks an open line whose rest it has missed", () =>
    Effect.gen(function* () {
      const trees = yield* entriesOf([Task.write("start"), Task.write(` rest\n${"line\n".repeat(25)}`)])
      const events = (yield* heard(mirrorOf(trees))).filter((event) => event._tag === "Logged")
      expect(textOf(events)).toBe(`start…\n${"line\n".repeat(20)}`)
      expect(events.flatMap(({ missed }) => missed ?? [])).toEqual([5])
    })
  )
})
