import { describe, expect, it } from "@effect/vitest"
import { Effect, Exit, Stream } from "effect"
import { Progress } from "sipper"
import { defectOf, play } from "./script.ts"

describe("Progress.through", () => {
  it.effect("sends 0, then the running sums, and gives the consumer's output", () =>
    Effect.gen(function* () {
      const options = { total: 5, unit: "letters", size: (text: string) => text.length }
      const { events, exit } = yield* play(Progress.through(Stream.make("ab", "cde"), Stream.mkString, options))
      expect(events).toStrictEqual([0, 2, 5].map((completed) => ({ completed, total: 5, unit: "letters" })))
      expect(exit).toEqual(Exit.succeed("abcde"))
    })
  )

  it.effect("sends 0 for an empty stream, and leaves an unknown total out", () =>
    Effect.gen(function* () {
      expect((yield* play(Progress.through(Stream.empty, Stream.runDrain))).events).toStrictEqual([{ completed: 0 }])
    })
  )

  it.effect("counts only the chunks that the consumer takes", () =>
    Effect.gen(function* () {
      const job = Progress.through(Stream.range(1, 1000, 3), (stream) => Stream.runDrain(Stream.take(stream, 2)))
      expect((yield* play(job)).completed).toEqual([0, 1, 2, 3])
    })
  )

  it.effect("does not count the rest of a chunk that its consumer fails on", () =>
    Effect.gen(function* () {
      const insert = Stream.runForEach((row: number) => (row === 5 ? Effect.fail("duplicate") : Effect.void))
      expect((yield* play(Progress.through(Stream.range(1, 6, 3), insert))).completed).toEqual([0, 1, 2, 3, 4])
    })
  )

  it.effect("keeps the chunks, and still sends an event for each element", () =>
    Effect.gen(function* () {
      const job = Progress.through(Stream.range(1, 5, 3), (stream) => Stream.runCollect(Stream.chunks(stream)))
      const { completed, exit } = yield* play(job)
      expect(exit).toEqual(
        Exit.succeed([
          [1, 2, 3],
          [4, 5]
        ])
      )
      expect(completed).toEqual([0, 1, 2, 3, 4, 5])
    })
  )

  it.effect("keeps the progress before a failure, and does not count a retry twice", () =>
    Effect.gen(function* () {
      const broken = Stream.concat(Stream.make(1, 2), Stream.fail("cut"))
      const job = Progress.through(broken, (stream) => Effect.retry(Stream.runDrain(stream), { times: 1 }))
      const { completed, exit } = yield* play(job)
      expect(completed).toEqual([0, 1, 2, 1, 2])
      expect(yield* Effect.flip(exit)).toBe("cut")
    })
  )

  it.effect.each([
    ["total", { total: NaN }],
    ["size", { size: () => -1 }]
  ] as const)("names a bad %s in a defect", ([name, options]) =>
    Effect.gen(function* () {
      const { exit } = yield* play(Progress.through(Stream.make(1), Stream.runDrain, options))
      expect(defectOf(exit)).toMatch(`IllegalArgumentError: ${name} must be`)
    })
  )
})
