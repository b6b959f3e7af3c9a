// A pipeline on live bars: its marks, counts, logs and failures, and what gives way when rows are short.
import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Task } from "sipper"
import { at, Emulator, openBars, withoutSpinners, withoutTimes } from "./emulator.ts"

const step = Task.trackEffect
const numbers = (length: number) => Array.from({ length }, (_, index) => index)
const logLines = (count: number) => Effect.forEach(numbers(count), (n) => Task.log(`line ${n}`))

const everyState = Effect.all([
  Task.plan(["done", "cached", "warned", "failed", "stopped", "running", "pending"]),
  step(Effect.sleep(1000), "done"),
  step(Task.skip("up to date"), "cached"),
  step(Effect.all([Task.warn("old"), Task.warn("slow")]), "warned"),
  Effect.exit(step(Effect.andThen(Task.status("stale"), Effect.fail("no")), "failed")),
  Effect.exit(step(Effect.interrupt, "stopped")),
  step(Effect.andThen(logLines(1), at("a/very/long/path/to/the/file.ts", { completed: 1, total: 2 })), "running")
]).pipe(step("all"))

describe("steps", () => {
  it.effect("each have a mark and a time", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(60))
      yield* bars.start(everyState)
      expect((yield* bars.after(62_050)).join("\n")).toMatchInlineSnapshot(`
        "⠋ all (3/7, 1 failed)                                 1m02s
          ✓ done                                               1.0s
          ↷ cached up to date                                  0.0s
          ⚠ warned                                             0.0s
            ⚠ old
            ⚠ slow
          ✗ failed  no                                         0.0s
          ■ stopped                                            0.0s
          ⠋ running                                           1m01s
            │ line 0
            › a/very/lon…he/file.ts  ━━━━━─────  1 / 2 (50%)  1m01s
          ○ pending"
      `)
    })
  )

  it.effect("are drawn in ASCII where the locale is not UTF-8", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(60), {}, { LANG: "C" })
      yield* bars.start(everyState)
      expect((yield* bars.after(1250)).join("\n")).toMatchInlineSnapshot(`
        "- all (3/7, 1 failed)                                  1.2s
          + done                                               1.0s
          ~ cached up to date                                  0.0s
          ! warned                                             0.0s
            ! old
            ! slow
          x failed  no                                         0.0s
          # stopped                                            0.0s
          - running                                            0.2s
            | line 0
            > a/very/lo...e/file.ts  =====-----  1 / 2 (50%)   0.2s
          o pending"
      `)
    })
  )

  it.effect("show a message with no figure alone, and group large counts", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(60))
      yield* bars.start(
        at("a", { completed: 0, unit: "bytes", message: "waiting" }),
        at("b", { completed: 1_234_567.25, unit: "1080p frames", rate: 12_345 })
      )
      expect(withoutTimes(withoutSpinners(yield* bars.after(250)))).toEqual([
        "* a waiting",
        "* b  1,234,567.25 1080p frames  12,345/s"
      ])
    })
  )

  it.effect("count the children inside spans and transient ones, and do not look well over a failure", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(60))
      const file = (n: number) => step(n === 7 ? Effect.fail("404") : Effect.void, `${n}`, { transient: true })
      const files = Effect.withSpan(
        Effect.forEach(numbers(1200), (n) => Effect.exit(file(n))),
        "inner"
      )
      const all = step(Effect.andThen(files, Task.report({ completed: 1, total: 1, unit: "%" })), "all")
      yield* bars.run(Effect.provide(all, Task.layerFromSpans()))
      expect(withoutTimes(yield* bars.close)).toEqual([
        "⚠ all (1,199/1,200, 1 failed)  ━━━━━━━━━━━━━━━  100%",
        "  ✗ 7  404"
      ])
    })
  )
})

describe("a log", () => {
  it.effect("shows its last five lines while the task runs, and goes on success", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      yield* bars.start(step(Effect.andThen(logLines(8), Effect.sleep(1000)), "build"))
      expect(yield* bars.after(250)).toEqual(["⠹ build   0.2s", ...[3, 4, 5, 6, 7].map((n) => `  │ line ${n}`)])
      expect(yield* bars.after(1000)).toEqual(["✓ build   1.0s"])
    })
  )

  it.effect("stays beneath a step that timed out", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      yield* bars.start(Effect.timeout(step(Effect.andThen(logLines(1), Effect.never), "migrate"), 200))
      expect(yield* bars.after(400)).toEqual(["■ migrate   0.2s", "  │ line 0"])
    })
  )

  it.effect("of the failure that ends the work is printed after many that were caught", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      const failing = (name: string) => step(Effect.andThen(Task.log(`log of ${name}`), Effect.fail(name)), name)
      const caught = Effect.replicateEffect(Effect.ignore(failing("caught")), 100)
      yield* Effect.exit(bars.run(step(Effect.andThen(caught, failing("fatal")), "all")))
      const screen = yield* bars.close
      expect([screen.includes("  │ log of fatal"), screen.length < 150]).toEqual([true, true])
    })
  )

  it.effect.each(["live", "plain"] as const)("comes with the causes of the error, when %s", (mode) =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(), { mode, render: ({ text }) => text })
      yield* Effect.exit(
        bars.run(
          step(
            Effect.tryPromise(() => Promise.reject(new Error("bucket missing"))),
            "upload"
          )
        )
      )
      expect((yield* bars.close).join("\n")).toContain("caused by: bucket missing")
    })
  )

  it.effect("leaves no warning unread that is too long for a row, or has lost its row", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(40, 30))
      const texts = [
        ...numbers(25).map((n) => `warning-${n}.`),
        "a-warning-that-is-far-too-long-for-a-row-of-forty-cells"
      ]
      yield* bars.run(step(Effect.forEach(texts, Task.warn), "lint"))
      const screen = (yield* bars.close).join("")
      expect(texts.filter((text) => !screen.includes(text))).toEqual([])
    })
  )

  it.effect("leaves no error cut, at any width", () =>
    Effect.gen(function* () {
      const error = "the-whole-message-of-this-error"
      for (let columns = 10; columns < 70; columns++) {
        const bars = yield* openBars(new Emulator(columns))
        const failing = at("a-label", { completed: 1, total: 2, message: "stale ".repeat(20) }, Effect.fail(error))
        yield* bars.run(step(Effect.exit(failing), "all"))
        expect((yield* bars.close).join(""), `${columns} columns`).toContain(error)
      }
    })
  )
})

describe("when rows are short", () => {
  const file = (n: number) =>
    Effect.exit(step(n === 3 ? Effect.fail("404") : n >= 2970 ? Effect.never : Effect.void, `file ${n}`))
  const pipeline = Effect.all([
    Task.plan(["lint", "fetch", "ship"]),
    step(Effect.void, "lint"),
    step(Effect.forEach(numbers(3000), file, { concurrency: 30 }), "fetch")
  ]).pipe(step("all"))

  it.effect.each([
    [new Emulator(50, 10), {}],
    [new Emulator(50, 50), { maxRows: 9 }]
  ] as const)("the outline and a failure outrank thousands of items (%$)", ([emulator, options]) =>
    Effect.gen(function* () {
      const bars = yield* openBars(emulator, options)
      yield* bars.start(pipeline)
      expect(withoutTimes(withoutSpinners(yield* bars.after(250)))).toEqual([
        "* all (1/3)",
        "  ✓ lint",
        "  * fetch (2,969 done, 1 failed)",
        "    ✗ file 3  404",
        "    * file 2970",
        "    * file 2971",
        "    * file 2972",
        "  ○ ship",
        "… 2,996 more (27 running)"
      ])
    })
  )

  it.effect("a failure that has no row is printed at the end, and one row shows the root", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(), { maxRows: 1 })
      yield* Effect.exit(bars.run(step(step(Effect.fail("no"), "child"), "all")))
      expect(withoutTimes(yield* bars.close)).toEqual(["✗ all > child", "  no", "✗ all (1 failed)  no"])
    })
  )

  it.effect("the many items of a step that has ended fold into its count", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      yield* bars.run(step(step(Effect.replicateEffect(step(Effect.void, "file"), 21), "assets"), "all"))
      expect(withoutTimes(yield* bars.close)).toEqual(["✓ all", "  ✓ assets (21/21)", "… 21 more"])
    })
  )

  it.effect("logs share the room that is left", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(50, 7))
      yield* bars.start(...["a", "b"].map((name) => step(Effect.andThen(logLines(9), Effect.never), name)))
      expect(withoutTimes(withoutSpinners(yield* bars.after(250)))).toEqual(
        ["a", "b"].flatMap((name) => [`* ${name}`, "  │ line 7", "  │ line 8"])
      )
    })
  )
})

describe("the taskbar", () => {
  const sent = ({ writes }: Emulator) =>
    Array.from(writes.join("").matchAll(/\]9;4;(\d;\d+).\\/g), ([, state]) => state)

  it.effect("gets the overall progress, a failure, and a clear at the end", () =>
    Effect.gen(function* () {
      const emulator = new Emulator()
      const bars = yield* openBars(emulator, {}, { WT_SESSION: "1" })
      const steps = [
        Effect.sleep(250),
        Task.plan(["a", "b"]),
        at("a", { completed: 1, total: 2 }, Effect.sleep(300)),
        Effect.exit(step(Effect.delay(Effect.fail("no"), 300), "b")),
        Effect.never
      ]
      yield* bars.start(step(Effect.all(steps), "all"))
      yield* bars.after(6000)
      yield* bars.close
      // The second 2;100 is the repeat for a terminal that forgets.
      expect(sent(emulator)).toEqual(["3;0", "1;25", "1;50", "2;100", "2;100", "0;0"])
    })
  )

  it.effect("gets nothing on another terminal", () =>
    Effect.gen(function* () {
      const emulator = new Emulator()
      const bars = yield* openBars(emulator)
      yield* bars.start(at("a", { completed: 1, total: 2 }))
      yield* bars.after(250)
      yield* bars.close
      expect(sent(emulator)).toEqual([])
    })
  )
})
