import { describe, expect, it } from "@effect/vitest"
import { Console, Effect, Fiber, Latch, Logger } from "effect"
import { TestClock } from "effect/testing"
import { Progress, Task } from "sipper"
import * as Bars from "sipper-platform/Bars"
import { at, Emulator, openBars, setEnvironment, steady, transfer, withoutTimes } from "./emulator.ts"

const half = at("a", { completed: 1, total: 2, unit: "%" })
const halfLine = "› a  ━━━━━━━━━──────────  50%"
const steps = (count: number) =>
  Task.track(
    Progress.count(Array.from({ length: count }), () => Effect.sleep(1)),
    "a"
  )

/** Returns once the layer is built, so that the test's clock does not run ahead of the work. */
const forkWithBars = Effect.fnUntraced(function* <A, E>(work: Effect.Effect<A, E>, options: Bars.Options) {
  setEnvironment()
  const built = yield* Latch.make()
  const fiber = yield* built.open.pipe(
    Effect.andThen(work),
    Effect.provide(Bars.layer(options)),
    steady,
    Effect.forkChild
  )
  yield* built.await
  return fiber
})

describe("live bars", () => {
  it.effect("draw ten frames a second however many updates there are, and the last state", () =>
    Effect.gen(function* () {
      const emulator = new Emulator(50)
      const bars = yield* openBars(emulator)
      yield* bars.start(steps(1030))
      yield* bars.after(1035)
      expect(yield* bars.close).toEqual(["✓ a  ━━━━━━━━━━━━━━━  1,030 / 1,030 (100%)   1.0s"])
      expect(emulator.writes).toHaveLength(11)
    })
  )

  it.effect("wrap each frame in the terminal's mode for whole frames", () =>
    Effect.gen(function* () {
      const emulator = new Emulator()
      const bars = yield* openBars(emulator)
      yield* bars.start(half)
      yield* bars.after(250)
      expect(emulator.writes.map((text) => text.slice(0, 8) + text.slice(-8))).toEqual(
        Array(2).fill("\x1b[?2026h\x1b[?2026l")
      )
    })
  )

  it.effect("spare a line that was begun before them", () =>
    Effect.gen(function* () {
      const emulator = new Emulator(30)
      emulator.write("begun", () => {})
      const bars = yield* openBars(emulator)
      yield* bars.start(half)
      expect(yield* bars.after(250)).toEqual(["begun", halfLine])
    })
  )

  it.effect("write nothing without tasks, or while nothing changes", () =>
    Effect.gen(function* () {
      const emulator = new Emulator(30)
      const bars = yield* openBars(emulator)
      yield* bars.after(1000)
      expect(emulator.writes).toEqual([])
      yield* bars.start(half)
      yield* bars.after(250)
      emulator.writes.length = 0
      expect(yield* bars.after(5000)).toEqual([halfLine])
      expect(emulator.writes).toEqual([])
    })
  )

  it.effect("let the work finish while the terminal is stuck, and then draw only the last state", () =>
    Effect.gen(function* () {
      const emulator = new Emulator(50)
      const bars = yield* openBars(emulator)
      const resume = emulator.stall()
      const work = yield* bars.start(steps(1000))
      yield* bars.after(1000)
      yield* Fiber.join(work)
      const closing = yield* Effect.forkChild(bars.close)
      yield* bars.after(1000)
      expect(emulator.writes).toHaveLength(1)
      resume()
      expect(yield* Fiber.join(closing)).toEqual(["✓ a  ━━━━━━━━━━━━━━━  1,000 / 1,000 (100%)   1.0s"])
      expect(emulator.writes).toHaveLength(2)
    })
  )

  it.effect("put logs and console output above, whole and in order, through scrolling", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(30, 5))
      const logger = Logger.layer([Logger.withConsoleLog(Logger.make(({ message }) => `log ${String(message)}`))])
      const chatter = Effect.gen(function* () {
        for (let n = 0; n < 20; n++) {
          yield* Effect.sleep(35)
          yield* Effect.log(n)
          yield* Console.error(`two\nlines ${n}`)
        }
        yield* Console.log("x".repeat(40))
      })
      yield* bars.start(half, Effect.provide(chatter, logger))
      const expected = Array.from({ length: 20 }, (_, n) => [`log ${n}`, "two", `lines ${n}`]).flat()
      expect(yield* bars.after(730)).toEqual([...expected, "x".repeat(30), "x".repeat(10), halfLine])
    })
  )

  it.effect("hold prints behind a frame that is on its way, with their objects as they were", () =>
    Effect.gen(function* () {
      const emulator = new Emulator(30)
      const bars = yield* openBars(emulator)
      const resume = emulator.stall()
      yield* bars.start(half)
      yield* bars.after(250)
      const counter = { n: 1 }
      yield* bars.run(
        Effect.all([Console.log("%s%%", "a", counter), Effect.sync(() => counter.n++), Console.warn("b")])
      )
      expect(emulator.writes).toHaveLength(1)
      resume()
      expect(yield* bars.after(100)).toEqual(["a% { n: 1 }", "b", halfLine])
    })
  )

  it.effect("hold no more than 10,000 prints", () =>
    Effect.gen(function* () {
      const emulator = new Emulator(30)
      const bars = yield* openBars(emulator)
      const resume = emulator.stall()
      yield* bars.start(half)
      yield* bars.after(250)
      yield* bars.run(Effect.forEach(Array.from({ length: 10_005 }), () => Console.log("x")))
      const printed = () => emulator.writes.filter((text) => text === "x\n").length
      expect(printed()).toBe(10_000)
      resume()
      expect(printed()).toBe(10_005)
    })
  )

  it.effect("leave the last frame alone when a print comes after the close", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      yield* bars.run(Task.trackEffect(Effect.void, "a"))
      yield* bars.close
      yield* bars.run(Console.log("late"))
      expect(yield* bars.after(500)).toEqual(["✓ a   0.0s", "late"])
    })
  )

  it.effect("survive a resize in both directions, and keep what is above them", () =>
    Effect.gen(function* () {
      const emulator = new Emulator(90)
      const bars = yield* openBars(emulator)
      yield* bars.start(Console.log("above"), at("a", transfer(50)), at("b", transfer(25)))
      const wide = yield* bars.after(250)
      emulator.terminal.resize(30, 24)
      expect(yield* bars.after(100)).toEqual(["above", halfLine, "› b  ━━━━───────────────  25%"])
      emulator.terminal.resize(90, 24)
      expect(withoutTimes(yield* bars.after(100))).toEqual(withoutTimes(wide))
    })
  )

  it.effect.each<readonly [string, Effect.Effect<unknown, unknown>, string]>([
    ["success", Effect.void, "✓ a"],
    ["a failure", Effect.fail("no"), "✗ a  no"],
    ["a defect", Effect.die(new Error("bug")), "✗ a  bug"],
    ["an interruption", Effect.never, "■ a"]
  ])("leave the cursor visible, on a fresh row, after %s", ([, end, line]) =>
    Effect.gen(function* () {
      const emulator = new Emulator()
      const work = Task.trackEffect(Effect.delay(end, 300), "a")
      const fiber = yield* forkWithBars(work, { output: emulator, mode: "live" })
      yield* TestClock.adjust(350)
      yield* Fiber.interrupt(fiber)
      expect(yield* emulator.screen).toEqual([`${line}   0.3s`])
      expect([yield* emulator.mode(25), yield* emulator.mode(7)]).toEqual([true, true])
      const { cursorX, cursorY } = emulator.terminal.buffer.active
      expect([cursorX, cursorY]).toEqual([0, 1])
    })
  )

  it.effect("mark a task that outlasts them as interrupted", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      yield* bars.start(Task.trackEffect(Effect.never, "a"))
      yield* bars.after(250)
      expect(yield* bars.close).toEqual(["■ a   0.3s"])
    })
  )

  it.effect("give up on an output that fails, and the work goes on", () =>
    Effect.gen(function* () {
      let writes = 0
      const output: Bars.Output = { write: (_, done) => done(new Error(`EIO ${++writes}`)) }
      const fiber = yield* forkWithBars(steps(500), { output, mode: "live" })
      yield* TestClock.adjust(500)
      expect(yield* Fiber.join(fiber)).toHaveLength(500)
      expect(writes).toBe(1)
    })
  )
})
