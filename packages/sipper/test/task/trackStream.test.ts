import { describe, expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { Sender, Task } from "sipper"
import { defectOf } from "../progress/script.ts"
import { lastTree, storyOf } from "./fixtures.ts"

const rows = Task.trackStream(Stream.range(1, 5, 2), "rows", { total: 5 })
const watched = Effect.provide(Task.Reporter.layer(Sender.make(() => Effect.void)))

describe("Task.trackStream", () => {
  it.effect("leaves the chunks as they were, watched or not", () =>
    Effect.gen(function* () {
      const chunks = Stream.runCollect(Stream.chunks(rows))
      expect([yield* chunks, yield* watched(chunks)]).toEqual(Array(2).fill([[1, 2], [3, 4], [5]]))
    })
  )

  it.effect("is a task for each run, with an event for each chunk", () =>
    Effect.gen(function* () {
      const once = ["start rows", "rows at 0", "rows at 2", "rows at 4", "rows at 5", "rows success"]
      expect(yield* storyOf(Stream.runDrain(Stream.concat(rows, rows)))).toEqual([...once, ...once])
    })
  )

  it.effect("adds up the sizes, and passes on the total, the unit and transient", () =>
    Effect.gen(function* () {
      const text = Stream.make("ab", "cde").pipe(
        Task.trackStream("text", { total: 5, unit: "letters", size: (word) => word.length, transient: true })
      )
      expect((yield* lastTree(Stream.runDrain(text))).tasks).toMatchObject([
        { progress: { completed: 5, total: 5, unit: "letters" }, transient: true }
      ])
    })
  )

  it.effect.each([
    ["take", (stream: Stream.Stream<number>) => Stream.runDrain(Stream.take(stream, 1))],
    ["runHead", Stream.runHead],
    [
      "take behind a buffer",
      (stream: Stream.Stream<number>) => stream.pipe(Stream.buffer({ capacity: 4 }), Stream.take(1), Stream.runDrain)
    ],
    [
      "take behind concurrent work",
      (stream: Stream.Stream<number>) =>
        stream.pipe(Stream.mapEffect(Effect.succeed, { concurrency: 4 }), Stream.take(1), Stream.runDrain)
    ]
  ] as const)("ends as a success after %s", ([, consume]) =>
    Effect.gen(function* () {
      const endless = Task.trackStream(Stream.concat(Stream.make(1, 2), Stream.never), "a")
      expect(yield* storyOf(Effect.asVoid(consume(endless) as Effect.Effect<unknown>))).toEqual([
        "start a",
        "a at 0",
        "a at 2",
        "a success"
      ])
    })
  )

  it.effect("fails with the stream, even if the consumer goes on", () =>
    Effect.gen(function* () {
      const broken = Task.trackStream(Stream.concat(Stream.make(1), Stream.fail("cut")), "a")
      expect(yield* storyOf(Stream.runDrain(Stream.catch(broken, () => Stream.empty)))).toEqual([
        "start a",
        "a at 0",
        "a at 1",
        "a failure: cut"
      ])
    })
  )

  it.effect("fails with its consumer, and does not count the chunk that failed", () =>
    Effect.gen(function* () {
      const insert = Stream.runForEach(rows, (row) => (row === 4 ? Effect.fail("duplicate") : Effect.void))
      expect(yield* storyOf(insert)).toEqual(["start rows", "rows at 0", "rows at 2", "rows failure: duplicate"])
    })
  )

  it.effect("fails with a consumer that fails after the last chunk", () =>
    Effect.gen(function* () {
      const commit = rows.pipe(
        Stream.grouped(3),
        Stream.runForEach((batch) => (batch.length < 3 ? Effect.fail("late") : Effect.void))
      )
      expect((yield* storyOf(commit)).at(-1)).toBe("rows failure: late")
    })
  )

  it.effect("fails when a finalizer of the stream does", () =>
    Effect.gen(function* () {
      const stream = Stream.unwrap(
        Effect.as(
          Effect.addFinalizer(() => Effect.die("not closed")),
          Stream.make(1)
        )
      )
      expect((yield* storyOf(Stream.runDrain(Task.trackStream(stream, "a")))).at(-1)).toBe("a failure: not closed")
    })
  )

  it.effect("ends as interrupted when its run is", () =>
    Effect.gen(function* () {
      const stuck = Stream.runDrain(Task.trackStream(Stream.never, "a"))
      expect(yield* storyOf(Effect.race(stuck, Effect.yieldNow))).toEqual(["start a", "a at 0", "a interrupted"])
    })
  )

  it.effect("is the current task of the stream before it, and not of the consumer", () =>
    Effect.gen(function* () {
      const job = Stream.fromEffect(Task.trackEffect(Effect.void, "read")).pipe(
        Task.trackStream("a"),
        Stream.runForEach(() => Task.trackEffect(Effect.void, "write"))
      )
      expect((yield* storyOf(job)).filter((line) => line.startsWith("start"))).toEqual([
        "start a",
        "start read under a",
        "start write"
      ])
    })
  )

  it.effect.each([
    ["total", { total: NaN }],
    ["size", { size: () => -1 }]
  ] as const)("names a bad %s in a defect", ([name, options]) =>
    Effect.gen(function* () {
      const exit = yield* Effect.exit(watched(Stream.runDrain(Task.trackStream(Stream.make(1), "a", options))))
      expect(defectOf(exit)).toMatch(`IllegalArgumentError: ${name} must be`)
    })
  )
})
