import { describe, expect, it } from "@effect/vitest"
import { Clock, type Duration, Effect, Fiber } from "effect"
import { TestClock } from "effect/testing"
import { Progress, Sipper } from "sipper"
import { defectOf, play, script } from "./script.ts"

const at = (completed: number) => ({ completed, total: 1000, unit: "bytes" })
const moving = [at(0), 1000, at(100)]
const ratesOf = (...steps: Array<Progress.Progress | number>) =>
  Effect.map(play(Progress.withRate(script(...steps))), ({ events }) => events.map(({ rate }) => rate))

describe("the rate of bytes that have stopped", () => {
  it.effect("is 0 after three seconds, once, with no time left", () =>
    Effect.gen(function* () {
      const { events } = yield* play(Progress.withRate(script(...moving, 60_000)))
      expect(events.slice(1)).toStrictEqual([
        { ...at(100), rate: 100, etaMillis: 9000 },
        { ...at(100), rate: 0 }
      ])
      expect(yield* ratesOf(...moving, 2999)).toEqual([undefined, 100])
    })
  )

  it.effect("comes back with the bytes, and ends again at the next stall", () =>
    Effect.gen(function* () {
      const rates = yield* ratesOf(...moving, 20_000, at(200), 3001)
      expect(rates.map((rate) => rate && "some")).toEqual([undefined, "some", 0, "some", 0])
    })
  )

  it.effect("stays for a job whose events are always rare, and for other units", () =>
    Effect.gen(function* () {
      const rare = yield* ratesOf(at(0), 10_000, at(1), 10_000, at(2), 10_000, at(3), 10_000, at(4))
      expect(rare.slice(-3).map((rate) => rate?.toFixed(2))).toEqual(["0.10", "0.10", "0.10"])
      expect(yield* ratesOf({ completed: 0 }, 1000, { completed: 1 }, 60_000)).toEqual([undefined, 1])
    })
  )

  it.effect("stays for bytes that are complete, and costs no timer once it has ended", () =>
    Effect.gen(function* () {
      expect(yield* ratesOf(at(0), 1000, at(1000), 60_000)).toEqual([undefined, 1000])
      let sleeps = 0
      const clock = yield* Clock.Clock
      const counting = { ...clock, sleep: (duration: Duration.Duration) => (sleeps++, clock.sleep(duration)) }
      yield* Effect.provideService(ratesOf(...moving, 600_000), Clock.Clock, counting)
      expect(sleeps).toBe(3)
    })
  )

  it.effect("is not repeated for work that has said 0 itself", () =>
    Effect.gen(function* () {
      expect(yield* ratesOf(...moving, { ...at(100), rate: 0 }, 60_000)).toEqual([undefined, 100, 0])
    })
  )

  it.effect("never reaches a slow consumer beside another event, or after the end", () =>
    Effect.gen(function* () {
      const seen: Array<string> = []
      const consume = ({ completed, rate }: Progress.Progress) =>
        Effect.sync(() => seen.push(`${completed}${rate === 0 ? " stalled" : ""}`)).pipe(
          Effect.andThen(rate === 0 ? Effect.sleep(5000) : Effect.void),
          Effect.andThen(Effect.sync(() => void seen.push("handled")))
        )
      const job = Progress.withRate(script(...moving, 4000, at(200)))
      const fiber = yield* Effect.forkChild(Sipper.runForEach(job, consume))
      yield* TestClock.adjust("1 hour")
      yield* Fiber.join(fiber)
      expect(seen.slice(4)).toEqual(["100 stalled", "handled", "200", "handled"])
    })
  )

  it.effect("does not hide a consumer that throws on it", () =>
    Effect.gen(function* () {
      const strict = Sipper.mapProgress(Progress.withRate(script(...moving, 4000)), (event) => {
        if (event.rate === 0) throw new Error("no speed")
        return event
      })
      expect(defectOf((yield* play(strict)).exit)).toContain("no speed")
    })
  )
})
