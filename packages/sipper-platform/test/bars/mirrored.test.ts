// What the bars show of the tasks of another process.
import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Sipper, Task } from "sipper"
import { Emulator, openBars, withoutTimes } from "./emulator.ts"

const numbers = (length: number) => Array.from({ length }, (_, index) => index)

const far = <E>(work: Effect.Effect<unknown, E>) =>
  Task.mirror(Sipper.buffer(Task.tree(Task.trackEffect(work, "far")), { capacity: 100 }))

describe("a mirrored task", () => {
  it.effect("has its log shown line by line, though the lines are equal", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(), { mode: "plain" })
      yield* bars.start(far(Effect.replicateEffect(Effect.delay(Task.log("tick"), 15), 45)))
      expect(yield* bars.after(900)).toEqual([...numbers(45).map(() => "[log] far: tick"), "[done] far"])
    })
  )

  it.effect.each([
    ["plain", "[log] far: ... 1,480 lines missed", "[warning] far: ... 1 warning missed", "  | caused by: disk full"],
    ["live", "  │ ... 1,480 lines missed", "⚠ far: ... 1 warning missed", "  caused by: disk full"]
  ] as const)("says how much it has missed, and why it failed, when %s", ([mode, ...lines]) =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(80, 40), { mode })
      const flood = [Task.log(numbers(1500).join("\n")), ...numbers(21).map((n) => Task.warn(`${n}`))]
      yield* bars.start(far(Effect.andThen(Effect.all(flood), Effect.fail(new Error("no", { cause: "disk full" })))))
      expect(yield* bars.after(500)).toEqual(expect.arrayContaining(lines))
    })
  )

  it.effect("counts its thousands of children, though most were never listed", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(80, 3))
      yield* bars.start(far(Effect.replicateEffect(Task.trackEffect(Effect.void, "file"), 3000)))
      expect(withoutTimes(yield* bars.after(500))).toEqual(["✓ far (3,000/3,000)", "… 3,000 more"])
    })
  )

  it.effect.each(["plain", "live"] as const)(
    "that has only left a crowded tree is counted and not shown, when %s",
    (mode) =>
      Effect.gen(function* () {
        const bars = yield* openBars(new Emulator(), { mode })
        const item = Task.trackEffect(Effect.andThen(Effect.sleep(250), Task.warn("odd")), "item")
        yield* bars.start(far(Effect.replicateEffect(item, 1500, { concurrency: 500 })))
        yield* bars.after(950)
        const screen = (yield* bars.close).join("\n")
        expect(screen).toMatch(/\.\.\. 0 lines and 1,\d{3} warnings of other tasks missed/)
        expect(screen).not.toContain("unknown")
      })
  )

  it.effect.each([
    ["plain", "[unknown] far"],
    ["live", "? far outcome unknown"]
  ] as const)("is not shown as ended in any known way when its trees stop, when %s", ([mode, line]) =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(), { mode })
      yield* bars.start(Effect.timeout(far(Effect.never), 300))
      expect(withoutTimes(yield* bars.after(500))).toEqual([line])
    })
  )
})
