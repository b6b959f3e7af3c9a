// What the bars show of `Task.write`.
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber } from "effect"
import { Task } from "sipper"
import { Emulator, openBars, withoutSpinners } from "./emulator.ts"

const writing = (pieces: Iterable<string>, rest: Effect.Effect<unknown, unknown> = Effect.void, label = "a") =>
  Task.trackEffect(Effect.andThen(Effect.forEach(pieces, Task.write), rest), label)

const slowly = (pieces: Iterable<string>, millis: number) =>
  Effect.forEach(pieces, (piece) => Effect.delay(Task.write(piece), millis))

const linesIn = ({ writes }: Emulator) => writes.join("").split("\n").slice(0, -1)

const logIn = (emulator: Emulator) =>
  linesIn(emulator).flatMap((line) => (line.startsWith("[log] a:") ? line.slice("[log] a: ".length) : []))

const openPlain = Effect.fnUntraced(function* (env?: Record<string, string>) {
  const emulator = new Emulator()
  return { emulator, ...(yield* openBars(emulator, { mode: "plain" }, env)) }
})

describe("an open line on live bars", () => {
  it.effect.each([
    ["the quick brown fox jumps", "  │ …rown fox jumps"],
    ["日本語の長い文章を少しずつ書く", "  │ …を少しずつ書く"],
    ["e\u0301".repeat(200), `  │ …${"e\u0301".repeat(14)}`],
    ["word ".repeat(1000) + "newest", "  │ …rd word newest"],
    ["half of \ud83d", "  │ half of"]
  ])("shows its newest words (%$)", ([text = "", row]) =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(20))
      yield* bars.start(writing(text.split(""), Effect.never))
      expect((yield* bars.after(250)).at(-1)).toBe(row)
    })
  )

  it.effect("comes through a mirror, beneath the lines that have ended", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(20))
      const pieces = ["a line that ", "has ended\nand one", " that is", " still open"]
      yield* bars.start(Task.mirror(Task.tree(writing([], Effect.andThen(slowly(pieces, 150), Effect.never)))))
      expect(withoutSpinners(yield* bars.after(950))).toEqual(["* a", "  │ a line that ha…", "  │ … is still open"])
    })
  )
})

describe("an open line in plain mode", () => {
  it.effect.each<readonly [string, ReadonlyArray<string>, ReadonlyArray<string>]>([
    ["line ends", ["It", " is", ".\n\nBy", "e\n"], ["It is.", "", "Bye"]],
    ["a line end in two pieces", ["a\r", "\n", "b\r"], ["a", "b"]],
    ["an escape sequence", ["a\x1b", "[3", "1mb\x1b]0;ti", "tle\x07c"], ["abc"]],
    ["a surrogate pair", ["\ud83d", "\ude00"], ["😀"]],
    ["commands", [":", ":error::a #", "#", "[error]b"], ["::error::a # #[error]b"]]
  ])("is joined before it is printed: %s", ([, pieces, lines]) =>
    Effect.gen(function* () {
      const bars = yield* openPlain()
      yield* bars.run(writing(pieces))
      expect(linesIn(bars.emulator)).toEqual([...lines.map((line) => `[log] a: ${line}`.trimEnd()), "[done] a"])
    })
  )

  it.effect("is ended by a log, a retry and a failure, and comes before their lines", () =>
    Effect.gen(function* () {
      const bars = yield* openPlain()
      const attempt = Effect.all([Task.write("one"), Task.log("two"), Task.write("three"), Effect.fail("no")])
      yield* Effect.exit(bars.run(writing([], Task.retry(attempt, { times: 1 }))))
      const log = ["one", "two", "three"].map((line) => `[log] a: ${line}`)
      expect(yield* bars.close).toEqual([...log, "[retrying] a: attempt 2: no", ...log, "[failed] a: attempt 2: no"])
    })
  )

  it.effect("is printed when the layer closes, and for a task that leaves no line", () =>
    Effect.gen(function* () {
      const bars = yield* openPlain()
      yield* bars.start(Task.trackEffect(Task.write("gone"), "b", { transient: true }), writing("cut", Effect.never))
      expect(yield* bars.after(250)).toEqual(["[log] b: gone"])
      expect(yield* bars.close).toEqual(["[log] b: gone", "[log] a: cut", "[interrupted] a"])
    })
  )

  it.effect("is printed when the process exits, and its group is closed", () =>
    Effect.gen(function* () {
      const before = process.listeners("exit")
      const bars = yield* openPlain({ GITHUB_ACTIONS: "true" })
      yield* bars.start(writing("last words", Effect.never))
      expect(yield* bars.after(250)).toEqual([])
      for (const listener of process.listeners("exit")) if (!before.includes(listener)) listener(0)
      expect(linesIn(bars.emulator)).toEqual(["::group::a", "[log] a: last words", "::endgroup::", "[interrupted] a"])
    })
  )

  it.effect.each([
    ["words", "word ", /^(word )+$/],
    ["pairs", "a😀😀", /^[a😀]+$/u],
    ["colours", "\x1b[31mab", /^[ab]+$/]
  ] as const)("is broken when it is very long, but not inside %s", ([, unit, whole]) =>
    Effect.gen(function* () {
      const bars = yield* openPlain()
      const text = unit.repeat(6000)
      yield* Fiber.join(yield* bars.start(writing(text.match(/[^]{1,3}/g) ?? [])))
      const log = logIn(bars.emulator)
      expect(log.join("")).toBe(text.replaceAll("\x1b[31m", ""))
      expect(log.filter((line) => line.length > 8003 || !whole.test(line))).toEqual([])
      expect(log.length).toBeLessThan(8)
    })
  )

  it.effect("is printed after ten seconds, up to its last whole word, and its end then makes no empty line", () =>
    Effect.gen(function* () {
      const bars = yield* openPlain()
      const pieces = [
        Task.write("one "),
        Effect.sleep(9950),
        Task.write("tw"),
        Effect.sleep(100),
        Task.write("o three")
      ]
      yield* bars.start(writing([], Effect.all([...pieces, Effect.sleep(15_000), Task.log("next")])))
      const logs = yield* Effect.forEach([9900, 200, 10_000, 5000], (millis) =>
        Effect.map(bars.after(millis), () => logIn(bars.emulator))
      )
      expect(logs).toEqual([[], ["one "], ["one ", "two three"], ["one ", "two three", "next"]])
    })
  )

  it.effect("stays whole in its task's group on GitHub Actions, beside another task's", () =>
    Effect.gen(function* () {
      const bars = yield* openPlain({ GITHUB_ACTIONS: "true" })
      yield* bars.start(...["a", "b"].map((label) => writing([], slowly("one\ntwo", 5), label)))
      expect(yield* bars.after(50)).toEqual(
        ["a", "b"].flatMap((a) => [
          `::group::${a}`,
          `[log] ${a}: one`,
          `[log] ${a}: two`,
          "::endgroup::",
          `[done] ${a}`
        ])
      )
    })
  )

  it.effect("is joined across the trees of a mirror", () =>
    Effect.gen(function* () {
      const bars = yield* openPlain()
      yield* bars.start(Task.mirror(Task.tree(writing([], slowly(["It", " is", "\n", "\nso", ".\nBye"], 150)))))
      expect(yield* bars.after(950)).toEqual(["[log] a: It is", "[log] a:", "[log] a: so.", "[log] a: Bye", "[done] a"])
    })
  )
})
