import { describe, expect, it } from "@effect/vitest"
import { Console, Effect, Exit, Fiber } from "effect"
import { Task } from "sipper"
import { at, Emulator, openBars, transfer } from "./emulator.ts"

const numbers = (length: number) => Array.from({ length }, (_, index) => index)

describe("plain lines", () => {
  it.effect("give each end one line, children first, with no escape code", () =>
    Effect.gen(function* () {
      const emulator = new Emulator()
      const bars = yield* openBars(emulator, { mode: "plain" })
      const files = [
        at("a", transfer(100), Effect.void),
        at("b", transfer(10), Effect.fail("404")),
        at("c", transfer(20), Effect.interrupt)
      ]
      yield* bars.start(Task.trackEffect(Effect.all(files.map(Effect.exit)), "install"))
      yield* bars.after(30_000)
      yield* bars.close
      expect(emulator.writes.join("")).toBe(
        [
          "[done] install > a: 100 MiB / 100 MiB (100%)",
          "[failed] install > b: 404",
          "[interrupted] install > c: 20 MiB / 100 MiB (20%)",
          "[done] install\n"
        ].join("\n")
      )
    })
  )

  it.effect("let the work go on if a line cannot be made, and fail when they close", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(), { mode: "plain" })
      const unprintable = Task.trackEffect(Effect.sleep(200), 7 as unknown as string)
      const work = yield* bars.start(Effect.as(Effect.andThen(unprintable, Effect.sleep(200)), "finished"))
      yield* bars.after(500)
      expect(yield* Fiber.join(work)).toEqual([Exit.succeed("finished")])
      expect(Exit.hasDies(yield* Effect.exit(bars.close))).toBe(true)
    })
  )

  it.effect("come before what the work prints next, after a quiet time", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(), { mode: "plain" })
      yield* bars.start(Effect.andThen(Task.trackEffect(Effect.sleep(250), "a"), Console.log("next")))
      expect(yield* bars.after(250)).toEqual(["[done] a", "next"])
    })
  )

  it.effect("say what still runs every ten seconds", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(), { mode: "plain" })
      const rows = at("rows", { completed: 1, total: 9, rate: 0.1, message: "parse" })
      yield* bars.start(rows, ...numbers(6).map((n) => Task.trackEffect(Effect.never, `${n}`)))
      expect(yield* bars.after(9900)).toEqual([])
      const period = [
        "[running] rows: parse, 1 / 9 (11%), 6/min, ETA 1m20s",
        ...numbers(4).map((n) => `[running] ${n}`),
        "... 2 more (2 running)"
      ]
      expect(yield* bars.after(10_200)).toEqual([...period, ...period])
    })
  )

  it.effect("stay few for thousands of tasks, but name the failures and the root, and count the rest", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(), { mode: "plain" })
      const one = (n: number) =>
        Effect.exit(Task.trackEffect(Effect.delay(n === 1500 ? Effect.fail("no") : Effect.void, 1), `${n}`))
      yield* bars.start(Task.trackEffect(Effect.forEach(numbers(2000), one), "all"))
      yield* bars.after(2500)
      expect(yield* bars.close).toEqual([
        ...numbers(20).map((n) => `[done] all > ${n}`),
        "[failed] all > 1500: no",
        "[done] all",
        "... 1979 more"
      ])
    })
  )
})
