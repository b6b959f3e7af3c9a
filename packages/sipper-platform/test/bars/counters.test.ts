// What the bars show of `Task.count`.
import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Task } from "sipper"
import type { Bars } from "sipper-platform"
import { Emulator, openBars, withoutTimes } from "./emulator.ts"

const importing = (rest: Effect.Effect<unknown, unknown>, label = "import") =>
  Effect.all([
    Task.report({ completed: 9882, total: 20_000, unit: "rows", rate: 1000 }),
    Task.count("ok", 9870),
    Task.count("invalid", 12),
    rest
  ]).pipe(Task.trackEffect(label))

const screenOf = (columns: number, options: Bars.Options, work: Effect.Effect<unknown, unknown>, millis = 250) =>
  Effect.gen(function* () {
    const bars = yield* openBars(new Emulator(columns), options)
    yield* bars.start(work)
    return yield* bars.after(millis)
  }).pipe(Effect.scoped)

describe("counters", () => {
  it.effect("outlast the rate, the amount, the ETA and the bar as the terminal narrows", () =>
    Effect.gen(function* () {
      const screens = yield* Effect.forEach([110, 80, 60, 44, 30], (columns) =>
        screenOf(columns, {}, importing(Effect.never))
      )
      expect(screens.flat().join("\n")).toMatchInlineSnapshot(`
        "› import 9,870 ok, 12 invalid  ━━━━━━━━━━━━──────────────  9,882 / 20,000 rows (49%)  1,000/s  ETA 11s   0.2s
        › import 9,870 ok, 12 invalid  ━━━━━━━━━━━━━──────────────  49%  ETA 11s   0.2s
        › import 9,870 ok, 12 invalid  ━━━━━━━─────────  49%   0.2s
        › import 9,870 ok, 12 invalid  49%   0.2s
        › import 9,870 ok, 12 i…  49%"
      `)
    })
  )

  it.effect("outlast a long label and a status", () =>
    Effect.gen(function* () {
      const work = importing(
        Effect.andThen(Task.status("writing"), Effect.never),
        "exports/2024/".repeat(5) + "users.csv"
      )
      const screens = yield* Effect.forEach([80, 40], (columns) => screenOf(columns, {}, work))
      expect(screens.flat().join("\n")).toMatchInlineSnapshot(`
        "› exports/202…/users.csv 9,870 ok, 12 invalid   ━━━━──────  49%  ETA 11s   0.2s
        › expo…csv 9,870 ok, 12 in…  49%   0.2s"
      `)
    })
  )

  it.effect("stay on the last line, and an error that they leave no room for is printed above", () =>
    Effect.gen(function* () {
      const ends = [
        Effect.void,
        Effect.fail("disk full"),
        Effect.fail("no space is left on the device that has the database")
      ]
      const screens = yield* Effect.forEach(ends, (end) => screenOf(80, {}, importing(end)))
      expect(screens.flat().join("\n")).toMatchInlineSnapshot(`
        "✓ import 9,870 ok, 12 invalid  ━━━━━━────────  9,882 / 20,000 rows (49%)   0.0s
        ✗ import 9,870 ok, 12 invalid  disk full   0.0s
        ✗ import
          no space is left on the device that has the database
        ✗ import 9,870 ok, 12 invalid  no space is left on the device that has …   0.0s"
      `)
    })
  )

  it.effect("leave no error cut, at any width", () =>
    Effect.gen(function* () {
      const error = "the-whole-message"
      for (let columns = 30; columns < 64; columns++) {
        expect((yield* screenOf(columns, {}, importing(Effect.fail(error)))).join(""), `${columns}`).toContain(error)
      }
    })
  )

  it.effect("are on the plain lines of a task that runs, succeeds or fails", () =>
    Effect.gen(function* () {
      const work = Effect.andThen(importing(Effect.sleep(1050)), importing(Effect.fail("disk full")))
      expect(yield* screenOf(120, { mode: "plain" }, work, 1100)).toMatchInlineSnapshot(`
        [
          "[running] import (1.0s): 9,882 / 20,000 rows (49%), 1,000/s, ETA 11s, 9,870 ok, 12 invalid",
          "[done] import (1.1s): 9,882 / 20,000 rows (49%), 9,870 ok, 12 invalid",
          "[failed] import: 9,870 ok, 12 invalid: disk full",
        ]
      `)
    })
  )

  it.effect.each([
    ["live", "✓ far 1,500 tokens, 0.00425 USD, -2 left 2024"],
    ["plain", "[done] far: 1,500 tokens, 0.00425 USD, -2 left 2024"]
  ] as const)("come through a mirror, with their fractions, when %s", ([mode, line]) =>
    Effect.gen(function* () {
      const counts = [Task.count("tokens", 750), Task.count("USD", 0.002125), Task.count("left 2024", -1)]
      const work = Effect.replicateEffect(Effect.delay(Effect.all(counts), 150), 2)
      const far = Task.mirror(Task.tree(Task.trackEffect(work, "far")))
      expect(withoutTimes(yield* screenOf(80, { mode }, far, 600))).toEqual([line])
    })
  )
})
