// Live bars beside the program's other uses of the terminal. `e2e/sharing.test.ts` has what needs a real one.
import { describe, expect, it, onTestFinished } from "@effect/vitest"
import { Console, Effect, Fiber } from "effect"
import { Task } from "sipper"
import { Bars } from "sipper-platform"
import { at, Emulator, openBars } from "./emulator.ts"

const half = at("a", { completed: 1, total: 2, unit: "%" })
const halfLine = "› a  ━━━━━━━━━──────────  50%"

/** Until the test ends, one of the process's streams writes to the emulator, as a terminal or as a pipe. */
const connect = (stream: NodeJS.WriteStream, emulator: Emulator, isTTY = true) => {
  const write = (chunk: string | Buffer, done = () => {}) => (emulator.write(chunk as string, done), true)
  for (const [name, value] of Object.entries({ isTTY, write })) {
    const before = Object.getOwnPropertyDescriptor(stream, name)
    Object.defineProperty(stream, name, { value, configurable: true, writable: true })
    onTestFinished(() => {
      if (before) Object.defineProperty(stream, name, before)
      else Reflect.deleteProperty(stream, name)
    })
  }
  return write
}

const onTerminal = Effect.fnUntraced(function* (options?: Bars.Options) {
  const emulator = new Emulator(30)
  const writes = [process.stdout, process.stderr].map((stream) => connect(stream, emulator))
  const bars = yield* openBars(emulator, options)
  yield* bars.start(half)
  yield* bars.after(250)
  return { ...bars, emulator, writes }
})

describe("global output", () => {
  it.effect("appears above the bars, whole and in order, with a line shown before it ends", () =>
    Effect.gen(function* () {
      const { after, close } = yield* onTerminal()
      const euro = Buffer.from("€")
      process.stdout.write("one\ntwo ")
      process.stderr.write(euro.subarray(0, 1))
      process.stderr.write(euro.subarray(1))
      expect(yield* after(50)).toEqual(["one", "two €", halfLine])
      process.stdout.write("20646f6e650a", "hex")
      process.stdout.write("10%\r99% of a line that is longer than a row")
      expect(yield* after(50)).toEqual(["one", "two € done", "99% of a line that is longer", "than a row", halfLine])
      expect(yield* close).toEqual([
        "one",
        "two € done",
        "99% of a line that is longer t",
        "han a row",
        halfLine.replace("›", "■")
      ])
    })
  )

  it.effect("shows a line before the work that it announces blocks, and only its last state", () =>
    Effect.gen(function* () {
      const { after, emulator } = yield* onTerminal()
      process.stdout.write("start\n")
      process.stdout.write("Compiling... ")
      expect(emulator.writes.at(-1)).toContain("Compiling...")
      for (const percent of [1, 2]) process.stdout.write(`\x1b[2K\x1b[1G${percent}%`)
      expect(yield* after(50)).toEqual(["start", "2%", halfLine])
    })
  )

  it.effect("has its functions back when two layers close in the order in which they opened", () =>
    Effect.gen(function* () {
      const first = yield* onTerminal()
      const second = yield* openBars(first.emulator)
      yield* Effect.andThen(first.close, second.close)
      expect(Reflect.get(process.stdout, "write")).toBe(first.writes[0])
    })
  )

  it.effect("waits behind a frame with its bytes as they were, and calls back", () =>
    Effect.gen(function* () {
      const { after, emulator, start } = yield* onTerminal()
      const resume = emulator.stall()
      yield* start(Task.trackEffect(Effect.void, "b"))
      yield* after(250)
      const bytes = Buffer.from("kept\n")
      const written = Effect.callback<void>((done) => void process.stdout.write(bytes, () => done(Effect.void)))
      const writing = yield* Effect.forkChild(written, { startImmediately: true })
      bytes.fill("x")
      resume()
      yield* Fiber.join(writing)
      expect(yield* after(100)).toEqual(["kept", halfLine, "✓ b"])
    })
  )

  it.effect("takes bounded memory for a line that never ends, and loses none of it", () =>
    Effect.gen(function* () {
      const { close, emulator } = yield* onTerminal()
      const count = () => emulator.writes.join("").split("z").length - 1
      for (let n = 0; n < 200; n++) process.stdout.write("z".repeat(1000))
      expect(count()).toBeGreaterThan(200_000 - 65_536)
      yield* close
      expect(
        emulator.writes
          .filter((chunk) => typeof chunk !== "string")
          .join("")
          .replaceAll("\n", "")
      ).toHaveLength(200_000)
    })
  )

  it.effect("is left alone in a pipe, and under captureConsole: false", () =>
    Effect.gen(function* () {
      const [piped, shown] = [connect(process.stdout, new Emulator(), false), connect(process.stderr, new Emulator())]
      const { log } = console
      yield* openBars(new Emulator(), { captureConsole: false })
      expect([Reflect.get(process.stderr, "write"), console.log]).toEqual([shown, log])
      yield* openBars(new Emulator())
      expect(Reflect.get(process.stdout, "write")).toBe(piped)
      expect(Reflect.get(process.stderr, "write")).not.toBe(shown)
    })
  )

  it.effect("has its functions back after the close, and one that was kept still works", () =>
    Effect.gen(function* () {
      const { log } = console
      const { close, emulator, writes } = yield* onTerminal()
      const kept = process.stdout.write.bind(process.stdout)
      yield* close
      const current = [process.stdout, process.stderr].map((stream) => Reflect.get(stream, "write"))
      expect([...current, console.log]).toEqual([...writes, log])
      kept("late")
      expect((yield* emulator.screen).at(-1)).toBe("late")
    })
  )
})

describe("Bars.suspend", () => {
  it.effect("only runs the effect without bars", () =>
    Effect.map(Bars.suspend(Effect.succeed(1)), (value) => expect(value).toBe(1))
  )

  it.effect("clears the bars, holds other fibers' prints, and spares what the effect left", () =>
    Effect.gen(function* () {
      const { after, emulator, start } = yield* onTerminal()
      const own = [Console.log("mine"), Effect.sync(() => emulator.write("a child's", () => {})), Effect.sleep(1000)]
      yield* start(Bars.suspend(Effect.all([...own, Effect.fail("no")])))
      expect(yield* after(500)).toEqual(["mine", "a child's"])
      expect(yield* after(700)).toEqual(["mine", "a child's", halfLine])

      yield* start(Bars.suspend(Effect.sleep(1000)), Effect.delay(Console.log("theirs"), 10))
      expect(yield* after(500)).toEqual(["mine", "a child's"])
      expect(yield* after(700)).toEqual(["mine", "a child's", "theirs", halfLine])
    })
  )

  it.effect("leaves what the effect acquires to the effect's own scope", () =>
    Effect.gen(function* () {
      const { run } = yield* onTerminal()
      let released = false
      yield* run(Bars.suspend(Effect.addFinalizer(() => Effect.sync(() => (released = true)))))
      expect(released).toBe(false)
    })
  )
})
