// What the bars show of `Task.retry`.
import { describe, expect, it } from "@effect/vitest"
import { Effect, Schedule } from "effect"
import { Task } from "sipper"
import { Emulator, openBars, transfer, withoutSpinners, withoutTimes } from "./emulator.ts"

/** Its first attempt fails at once, and the second comes after 3 seconds. */
const flaky = (second: Effect.Effect<unknown, unknown>) => {
  let calls = 0
  return Task.report(transfer(50)).pipe(
    Effect.andThen(Effect.suspend(() => (++calls === 1 ? Effect.fail("connection reset") : second))),
    Task.retry({ times: 1, schedule: Schedule.spaced(3000) }),
    Task.trackEffect("model.bin")
  )
}

/** Each with what is left of the wait when the bars hear of it. */
const places = [
  ["here", <E>(work: Effect.Effect<unknown, E>) => work, "3.0s"],
  ["through a mirror", <E>(work: Effect.Effect<unknown, E>) => Task.mirror(Task.tree(work)), "2.9s"]
] as const

describe("a retry", () => {
  it.effect.each(places)("shows its reason while it counts down, and then only the attempt, %s", ([, place]) =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      yield* bars.start(place(flaky(Effect.sleep(1000))))
      const screens = yield* Effect.forEach([550, 2000, 1000, 1000], bars.after)
      expect(withoutTimes(screens.flat())).toEqual([
        "› model.bin  attempt 2 in 2.5s: connection reset",
        "› model.bin  attempt 2 in 0.5s: connection reset",
        "› model.bin attempt 2  ━━━━━━━━────────  50 MiB / 100 MiB (50%)  ETA 25s",
        "✓ model.bin attempt 2  ━━━━━━━━────────  50 MiB / 100 MiB (50%)"
      ])
    })
  )

  it.effect.each(places)("gets a plain line, and the last error has its attempt, %s", ([, place, wait]) =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(120), { mode: "plain" })
      yield* bars.start(place(flaky(Effect.fail("404"))))
      expect(yield* bars.after(3500)).toEqual([
        `[retrying] model.bin: attempt 2 in ${wait}: connection reset`,
        "[running] model.bin (1.0s): 50 MiB / 100 MiB (50%), 0 B/s, attempt 2 in 2.0s: connection reset",
        "[failed] model.bin (3.0s): attempt 2: 404"
      ])
    })
  )

  it.effect("that is interrupted does not claim the attempt that it waited for", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      const work = Effect.fail("no").pipe(Task.retry(Schedule.spaced("1 hour")), Task.trackEffect("sync"))
      yield* bars.start(work)
      expect(withoutSpinners(yield* bars.after(250))).toEqual(["* sync  attempt 2 in 1h00m: no   0.2s"])
      expect(withoutTimes(yield* bars.close)).toEqual(["■ sync before attempt 2"])
    })
  )

  it.effect("has a quota of plain lines, which is renewed, and the rest are counted", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(), { mode: "plain" })
      const failing = (times: number) => Effect.fail("no").pipe(Task.retry({ times }), Task.trackEffect("a"))
      yield* bars.start(failing(1500), Effect.delay(failing(1), 10_050))
      expect(yield* bars.after(10_100)).toEqual([
        ...Array.from({ length: 20 }, (_, n) => `[retrying] a: attempt ${n + 2}: no`),
        "[failed] a: attempt 1,501: no",
        "... 1,480 more retries",
        "[retrying] a: attempt 2: no",
        "[failed] a: attempt 2: no"
      ])
    })
  )
})
