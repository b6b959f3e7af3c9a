// What live bars print of the log of a task that fails.
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Task } from "sipper"
import { KeptLog } from "../../src/internal/bars/live/keptLog.ts"
import { Emulator, openBars, withoutTimes } from "./emulator.ts"

const lines = (from: number, to: number) => Array.from({ length: to - from }, (_, n) => `line ${from + n}`)

/** The printed lines of the log that `work` leaves. */
const printedBy = Effect.fnUntraced(function* (work: Effect.Effect<unknown>) {
  const bars = yield* openBars(new Emulator())
  yield* Effect.exit(bars.run(Task.trackEffect(Effect.andThen(work, Effect.fail("no")), "a")))
  const screen = yield* bars.close
  return screen.slice(1, screen.indexOf("  no")).map((row) => row.slice(4))
})

it.effect("is its start and its end, with the whole error, which the parent does not repeat", () =>
  Effect.gen(function* () {
    const bars = yield* openBars(new Emulator(50))
    const error = "the first line of a long error\nand its second"
    const work = Effect.andThen(
      Effect.forEach(lines(0, 1350), (line) => Task.log(line)),
      Effect.fail(error)
    )
    yield* Effect.exit(bars.run(work.pipe(Task.trackEffect("test"), Task.trackEffect("all"))))
    expect(withoutTimes(yield* bars.close)).toEqual([
      "✗ all > test",
      ...[...lines(0, 20), "… 1,230 lines are left out", ...lines(1250, 1350)].map((line) => `  │ ${line}`),
      "  the first line of a long error",
      "  and its second",
      expect.stringMatching(/^✗ all \(.*1 failed\)$/),
      "  ✗ test  the first line of a long error …"
    ])
  })
)

it.effect.each([
  [120, lines(0, 120)],
  [121, [...lines(0, 20), "… 1 line is left out", ...lines(21, 121)]]
] as const)("counts the lines of one text (%$)", ([count, expected]) =>
  Effect.map(printedBy(Task.log(`${lines(0, count).join("\r\n")}\n`)), (printed) => expect(printed).toEqual(expected))
)

it.effect("joins the pieces of a line, until a log or the end of the task closes it", () =>
  Effect.gen(function* () {
    const write = (...pieces: Array<string>) => Effect.forEach(pieces, (piece) => Task.write(piece))
    const work = [write("one ", "two\r", "\nthree\n", "\n\x1b[3", "1mfour"), Task.log("five"), write("si", "x")]
    expect(yield* printedBy(Effect.all(work))).toEqual(["one two", "three", "", "four", "five", "six"])
  })
)

it("keeps both ends of a line of a million words", () => {
  const log = new KeptLog()
  for (let n = 0; n < 1_000_000; n++) log.add(`${n} `, true)
  expect(JSON.stringify(log).length).toBeLessThan(5000)
  expect(log.close().first).toEqual([expect.stringMatching(/^0 1 2 .{900,2000} 999998 999999 $/)])
})

it("counts the lines that a mirror missed among those left out", () => {
  const log = new KeptLog()
  log.add(lines(0, 20).join("\n"), false)
  log.addMissed(500)
  log.add(lines(0, 101).join("\n"), false)
  expect(log.close().leftOut).toBe(501)
})
