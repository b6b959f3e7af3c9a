import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Progress, Task } from "sipper"
import stringWidth from "string-width"
import { at, Emulator, MiB, openBars, transfer } from "./emulator.ts"

const screenOf = (emulator: Emulator, ...works: ReadonlyArray<Effect.Effect<unknown, unknown>>) =>
  Effect.gen(function* () {
    const bars = yield* openBars(emulator)
    yield* bars.start(...works)
    return (yield* bars.after(250)).join("\n")
  }).pipe(Effect.scoped)

const install = Effect.all(
  [
    at("done.bin", transfer(100), Effect.void),
    at("half.bin", transfer(50)),
    at("stream.bin", { completed: 3 * MiB, unit: "bytes", rate: 1024 }),
    Effect.ignore(at("gone.bin", transfer(10), Effect.fail("404 Not Found"))),
    Effect.exit(at("late.bin", transfer(20), Effect.interrupt))
  ],
  { concurrency: "unbounded" }
).pipe(Task.trackEffect("install"))

describe("a frame", () => {
  it.effect("shows nested bars with size, rate and ETA, and a mark for each state", () =>
    Effect.gen(function* () {
      expect(yield* screenOf(new Emulator(100), install)).toMatchInlineSnapshot(`
        "⠹ install (1 done, 1 failed)                                                                   0.2s
          ✓ done.bin    ━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━━  100 MiB / 100 MiB (100%)                     0.0s
          › half.bin    ━━━━━━━━━━━━━━━━────────────────    50 MiB / 100 MiB (50%)  2 MiB/s  ETA 25s   0.2s
          ⠹ stream.bin                                                       3 MiB  1 KiB/s            0.2s
          ✗ gone.bin    404 Not Found                                                                  0.0s
          ■ late.bin    ━━━━━━──────────────────────────    20 MiB / 100 MiB (20%)                     0.0s"
      `)
    })
  )

  it.effect("gives up the rate, the ETA, the sizes and the bar as the terminal narrows", () =>
    Effect.gen(function* () {
      const screens: Array<string> = []
      for (const columns of [80, 65, 50, 30, 20, 8]) {
        screens.push(yield* screenOf(new Emulator(columns), at("half.bin", transfer(50))))
      }
      expect(screens.join("\n")).toMatchInlineSnapshot(`
        "› half.bin  ━━━━━━━━━─────────  50 MiB / 100 MiB (50%)  2 MiB/s  ETA 25s   0.2s
        › half.bin  ━━━━━━──────  50 MiB / 100 MiB (50%)  ETA 25s   0.2s
        › half.bin  ━━━━━━━━━━━━─────────────  50%   0.2s
        › half.bin  ━━━━━━──────  50%
        › half.bin  50%
        › ha…in"
      `)
    })
  )

  it.effect("takes one row a task at every width", () =>
    Effect.gen(function* () {
      for (let columns = 2; columns <= 130; columns += 4) {
        const wide = at("長い名前のファイル".repeat(9), { ...transfer(1), message: "確認中" })
        const rows = (yield* screenOf(new Emulator(columns), install, wide)).split("\n")
        // On a narrow terminal the whole error is printed above the frame.
        expect(
          rows
            .slice(-7)
            .map((row) => row.trim()[0])
            .join("")
        ).toBe("⠹✓›⠹✗■›")
        expect(Math.max(...rows.slice(-7).map((row) => stringWidth(row)))).toBeLessThan(columns)
      }
    })
  )

  it.effect("lines up the bars after wide characters and combining marks", () =>
    Effect.gen(function* () {
      const emulator = new Emulator(60)
      const labels = ["plain", "日本語", "cafe\u0301", "한국어 파일 이름이 아주 길어서 잘립니다"]
      yield* screenOf(emulator, ...labels.map((label) => at(label, transfer(50))))
      const barColumns = labels.map((_, y) => {
        const line = emulator.terminal.buffer.active.getLine(y)
        return Array.from({ length: 60 }, (_, x) => line?.getCell(x)?.getChars()).indexOf("━")
      })
      expect(barColumns[0]).toBeGreaterThan(0)
      expect(new Set(barColumns).size).toBe(1)
    })
  )

  it.effect("turns the spinner while the total is unknown", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      yield* bars.start(Task.trackEffect(Effect.never, "wait"))
      expect([yield* bars.after(250), yield* bars.after(100)]).toEqual([["⠹ wait   0.2s"], ["⠸ wait   0.3s"]])
    })
  )

  it.effect("measures a rate and an ETA for a task that gives none", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      const rows = Progress.count(Array.from({ length: 1000 }), () => Effect.sleep(200))
      yield* bars.start(Task.track(rows, "rows"))
      expect((yield* bars.after(20_150)).join()).toMatch(/ 100 \/ 1,000 \(10%\) +5\/s {2}ETA 3m0[01]s {2}20.1s$/)
    })
  )

  it.effect("shows a rate of 0 and no ETA for a transfer that has stalled", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      yield* bars.start(at("a", transfer(50)))
      expect((yield* bars.after(2000)).join()).toMatch(/\(50%\) {2}2 MiB\/s {2}ETA 25s +2.0s$/)
      expect((yield* bars.after(2000)).join()).toMatch(/\(50%\) +0 B\/s +4.0s$/)
    })
  )

  it.effect("shows what a task is doing beside its label", () =>
    Effect.gen(function* () {
      const phase = at("install", { completed: 40, total: 100, unit: "%", message: "unpack" })
      expect(yield* screenOf(new Emulator(50), phase)).toMatchInlineSnapshot(
        `"› install unpack  ━━━━━━━────────────  40%   0.2s"`
      )
    })
  )

  it.effect("shows the running tasks first when rows are short, then failures, and counts the rest", () =>
    Effect.gen(function* () {
      const files = Effect.forEach(
        Array.from({ length: 30 }, (_, index) => index),
        (n) =>
          Effect.exit(
            Task.trackEffect(n === 3 ? Effect.fail("no") : n % 10 === 5 ? Effect.never : Effect.void, `${n}`)
          ),
        { concurrency: "unbounded" }
      ).pipe(Task.trackEffect("all"))
      expect(yield* screenOf(new Emulator(40, 8), files)).toMatchInlineSnapshot(`
        "⠹ all (26 done, 1 failed)   0.2s
          ✗ 3  no                   0.0s
          ⠹ 5                       0.2s
          ⠹ 15                      0.2s
          ⠹ 25                      0.2s
          ✓ 29                      0.0s
        … 25 more"
      `)
      expect(yield* screenOf(new Emulator(40, 4), files)).toMatchInlineSnapshot(`
        "⠹ all (26 done, 1 failed)   0.2s
          ✗ 3  no                   0.0s
        … 29 more (3 running)"
      `)
      expect(yield* screenOf(new Emulator(40, 2), files)).toBe("⠹ all (26 done, 1 failed)   0.2s")
    })
  )

  it.effect("still shows a failure that thousands of tasks have followed", () =>
    Effect.gen(function* () {
      const work = Effect.forEach(
        Array.from({ length: 3000 }, (_, index) => index),
        (n) => Effect.exit(Task.trackEffect(n === 0 ? Effect.fail("no") : Effect.void, `${n}`))
      )
      const bars = yield* openBars(new Emulator(40, 4))
      yield* bars.run(work)
      expect(yield* bars.close).toEqual(["✗ 0  no   0.0s", "✓ 2999    0.0s", "… 2,998 more"])
    })
  )
})
