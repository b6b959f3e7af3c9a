// A parent shows how many children it has only if it knows.
import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Task } from "sipper"
import { at, Emulator, openBars, withoutSpinners, withoutTimes } from "./emulator.ts"

const done = (label: string) => Task.trackEffect(Effect.void, label)
const failed = (label: string) => Effect.ignore(Task.trackEffect(Effect.fail("no"), label))
const running = (label: string) => Task.trackEffect(Effect.never, label)

type Steps = ReadonlyArray<Effect.Effect<unknown, unknown>>

describe("a parent's count", () => {
  const cases: ReadonlyArray<readonly [string, Steps]> = [
    ["* all", [Effect.all([running("a"), running("b")], { concurrency: 2 })]],
    ["* all (1 done)", [done("a"), running("b")]],
    ["* all (1 failed)", [failed("a"), running("b")]],
    ["* all (1/3)", [Task.plan(["a", "b", "c"]), done("a"), running("b")]],
    ["* all (1/2)", [Task.plan(["a", "b"]), done("a"), running("b")]],
    ["* all (1 done)", [Task.plan(["a", "b"]), done("a"), running("unplanned")]],
    ["⚠ all (1/2, 1 failed)", [done("a"), failed("b")]],
    ["✗ all (2 done)  stop", [done("a"), done("b"), Effect.fail("stop")]],
    ["■ all (2 done)", [done("a"), done("b"), Effect.interrupt]],
    ["✗ all (1/2)  stop", [Task.plan(["a", "b"]), done("a"), Effect.fail("stop")]]
  ]

  it.effect.each(cases)("reads %s, here and through a mirror", ([row, steps]) =>
    Effect.gen(function* () {
      const all = Task.trackEffect(Effect.all(steps), "all")
      const works: Steps = [all, Task.mirror(Task.tree(Effect.exit(all)))]
      for (const work of works) {
        const bars = yield* openBars(new Emulator())
        yield* bars.start(work)
        expect(withoutTimes(withoutSpinners(yield* bars.after(250))).at(0)).toBe(row)
      }
    })
  )
})

describe("the taskbar", () => {
  const percentages = (work: Effect.Effect<unknown, unknown>) =>
    Effect.gen(function* () {
      const emulator = new Emulator()
      const bars = yield* openBars(emulator, {}, { WT_SESSION: "1" })
      yield* bars.start(work)
      yield* bars.after(950)
      const sent = emulator.writes.join("").matchAll(/\]9;4;(\d);(\d+)/g)
      return Array.from(sent, ([, state, percent]) => (state === "3" ? "unknown" : Number(percent)))
    })

  const files = (times: ReadonlyArray<number>, concurrency: number) =>
    Effect.forEach(times, (millis) => at("file", { completed: 1, total: 2 }, Effect.sleep(millis)), { concurrency })

  const places = [
    ["at the top", (work: Effect.Effect<unknown, unknown>) => work],
    ["in a parent", (work: Effect.Effect<unknown, unknown>) => Task.trackEffect(work, "all")]
  ] as const

  it.effect.each(places)("has no figure for a queue, once that has moved on, %s", ([, place]) =>
    Effect.gen(function* () {
      expect(yield* percentages(place(files(Array<number>(300).fill(150), 3)))).toEqual([50, "unknown"])
    })
  )

  it.effect.each(places)("has the average of tasks that all started before any ended, %s", ([, place]) =>
    Effect.gen(function* () {
      expect(yield* percentages(place(files([250, 450, 5000, 5000], 4)))).toEqual([50, 62, 75])
    })
  )

  it.effect.each(places)("follows planned steps to the last, %s", ([, place]) =>
    Effect.gen(function* () {
      const work = Effect.andThen(Task.plan(["file", "file"]), files([250, 5000], 1))
      expect(yield* percentages(place(work))).toEqual([25, 75])
    })
  )

  it.effect("does not take a parent for finished when its children so far are", () =>
    Effect.gen(function* () {
      const work = Task.trackEffect(Effect.andThen(files([250, 250], 2), Effect.never), "all")
      expect(yield* percentages(work)).toEqual([50, "unknown"])
    })
  )
})
