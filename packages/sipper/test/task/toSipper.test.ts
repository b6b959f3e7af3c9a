import { describe, expect, it } from "@effect/vitest"
import { Effect, Exit, Stream } from "effect"
import { Progress, Sender, Sipper, Task } from "sipper"
import { arrivals, interleavings, play, script } from "../progress/script.ts"
import { heard, story } from "./fixtures.ts"

const counting = (total: number) => Effect.andThen(Task.report({ completed: 0, total }), Task.advance(total))

describe("Task.toSipper", () => {
  it.effect("sends the figures of plain code, though nobody watches", () =>
    Effect.gen(function* () {
      expect((yield* play(Task.toSipper(counting(3)))).completed).toEqual([0, 3])
      const awaiting = Effect.all([script({ completed: 2 }), script({ completed: 0 }, { completed: 5 })])
      expect((yield* play(Task.toSipper(awaiting))).completed).toEqual([2, 2, 7])
    })
  )

  it.effect("makes plain code a child of Progress.forEach", () =>
    Effect.gen(function* () {
      const { last } = yield* play(Progress.forEach([3, 4], (total) => Task.toSipper(counting(total))))
      expect(last).toMatchObject({ completed: 7, total: 7 })
    })
  )

  it.effect("takes the figures from a span but not from a task, and leaves the rest to the current task", () =>
    Effect.gen(function* () {
      const inside = Effect.all([
        Effect.withSpan(Effect.andThen(script({ completed: 1 }), Task.report({ completed: 2 })), "span"),
        Task.trackEffect(Task.report({ completed: 9 }), "inner"),
        Task.log("line")
      ])
      const sent: Array<number> = []
      const read = Sipper.runForEach(Task.toSipper(inside), ({ completed }) => Effect.sync(() => sent.push(completed)))
      const events = yield* heard(read.pipe(Task.trackEffect("a"), Effect.provide(Task.layerFromSpans())))
      expect(story(events).filter((line) => / (at|logged) /.test(line))).toEqual(["inner at 9", "a logged line"])
      yield* read
      expect(sent).toEqual([1, 2, 1, 2])
    })
  )

  it.effect("moves the bar when it is awaited or tracked, once for each figure", () =>
    Effect.gen(function* () {
      const sipper = Task.toSipper(counting(3))
      for (const work of [Task.trackEffect(sipper, "a"), Task.track(sipper, "a")]) {
        expect(story(yield* heard(work))).toEqual(["start a", "a at 0", "a at 3", "a success"])
      }
    })
  )

  it.effect("lets its sender report to the task outside", () =>
    Effect.gen(function* () {
      const forwarded = Sipper.run(Task.toSipper(counting(3)), Sender.make(Task.report))
      expect(story(yield* heard(Task.trackEffect(forwarded, "a")))).toEqual([
        "start a",
        "a at 0",
        "a at 3",
        "a success"
      ])
    })
  )

  it.effect("does not fall back in a weighted forEach when its sum loses its total", () =>
    Effect.gen(function* () {
      const rows = (total: number) =>
        script({ completed: 0, total, unit: "rows" }, { completed: total, total, unit: "rows" })
      const child = () => Task.toSipper(Effect.all([rows(4), rows(6)]))
      expect((yield* play(Progress.forEach([10], child, { weight: Number }))).completed).toEqual([0, 0, 10, 10, 10, 10])
      const inRows = Progress.forEach([10], child, { weight: Number, unit: "rows" })
      expect((yield* play(inRows)).completed).toEqual([0, 0, 10, 4, 10, 10])
    })
  )

  it.effect("counts what it advances by in the unit of a forEach's weights", () =>
    Effect.gen(function* () {
      const child = () => Task.toSipper(Effect.replicateEffect(Task.advance(3), 2))
      expect((yield* play(Progress.forEach([10], child, { weight: Number, unit: "rows" }))).completed).toEqual([
        0, 3, 6, 10
      ])
    })
  )

  it.effect("keeps the figures of many fibers whole and in order", () =>
    Effect.gen(function* () {
      const sipper = Task.toSipper(Effect.replicateEffect(Task.advance(), 50, { concurrency: 7 }))
      const all = Array.from({ length: 50 }, (_, index) => index + 1)
      for (const run of [yield* arrivals(sipper), ...(yield* interleavings(sipper))]) expect(run).toEqual(all)
    })
  )

  it.effect("is in step with its consumer, and stops with it", () =>
    Effect.gen(function* () {
      let steps = 0
      const endless = Effect.forever(Effect.suspend(() => (steps++, Task.advance())))
      expect(yield* Stream.runCollect(Stream.take(Task.toSipper(endless), 3))).toHaveLength(3)
      expect(steps).toBeLessThanOrEqual(4)
    })
  )

  it.effect("keeps its consumer's error from the work", () =>
    Effect.gen(function* () {
      const guarded = Effect.gen(function* () {
        try {
          yield* Task.advance()
        } catch {
          return "caught"
        }
        return "went on"
      })
      const throwing = Sipper.mapProgress(Task.toSipper(guarded), () => {
        throw new Error("consumer")
      })
      expect(Exit.hasDies(yield* Effect.exit(throwing))).toBe(true)
    })
  )
})
