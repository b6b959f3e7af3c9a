import { describe, expect, it } from "@effect/vitest"
import { Clock, Effect, Stream } from "effect"
import { type Sender, Sipper } from "sipper"
import { range, sending, settle } from "../laws/consumers.ts"
import { script, timeline } from "./timeline.ts"

describe("throttleProgress", () => {
  const throttled = <A, E>(steps: Array<string | number>, end: Effect.Effect<A, E>, pace = 0) =>
    timeline(Sipper.throttleProgress(script(steps, end), 100), pace)

  it.effect("merges the events of each interval with combine, and loses none before a failure", () => {
    const tokens = script(["a", "b", 30, "c", 90, "d", 10, "e", 300, "f", "g"], Effect.fail("cut"))
    const merged = Sipper.throttleProgress(tokens, 100, { combine: (held, next) => held + next })
    return Effect.map(timeline(merged), ({ events }) =>
      expect(events).toEqual(["a@0", "bc@100", "de@200", "f@430", "g@430"])
    )
  })

  it.effect("sends the first at once, the newest each interval, and the last as the work ends", () =>
    Effect.map(throttled(["a", "b", 30, "c", 90, "d", 10, "e", 20], Effect.succeed("out")), (seen) =>
      expect(seen).toEqual({ events: ["a@0", "c@100", "e@150"], end: { output: "out" }, at: 150 })
    )
  )

  it.effect("sends the first event after a quiet spell at once, and none twice", () =>
    Effect.map(throttled(["a", 250, "b", "c", 500], Effect.void), ({ events }) =>
      expect(events).toEqual(["a@0", "b@250", "c@350"])
    )
  )

  it.effect("sends the last event before a failure", () =>
    Effect.map(throttled(["a", "b", "c"], Effect.fail("no")), (seen) =>
      expect(seen).toEqual({ events: ["a@0", "c@0"], end: { error: "no" }, at: 0 })
    )
  )

  it.effect("never slows the work", () =>
    Effect.map(throttled(["a", 10, "b", 10, "c", 10, "d"], Clock.currentTimeMillis, 1000), ({ end, events }) =>
      expect([events, end]).toEqual([["a@0", "d@1000"], { output: 30 }])
    )
  )
})

describe("buffer", () => {
  const burst = script([1, "a", 1, "b", "c", "d", "e"], Effect.void)

  it.effect("sliding keeps the newest events, and dropping the oldest", () =>
    Effect.gen(function* () {
      const kept = (strategy: "sliding" | "dropping") =>
        Effect.map(timeline(Sipper.buffer(burst, { capacity: 2, strategy }), 10), ({ events }) => events)
      expect(yield* kept("sliding")).toEqual(["a@1", "d@11", "e@21"])
      expect(yield* kept("dropping")).toEqual(["a@1", "b@11", "c@21"])
    })
  )

  it.effect("lets the work run ahead by its capacity, and no further", () =>
    Effect.gen(function* () {
      let sent = 0
      const endless = Sipper.make((sender: Sender.Sender<number>) =>
        Effect.forever(Effect.map(sender.send(0), () => sent++))
      )
      const running = yield* Sipper.start(Sipper.buffer(endless, { capacity: 4 }))
      yield* settle
      expect(sent).toBe(4)
      yield* Effect.andThen(running.sip, settle)
      expect(sent).toBe(5)
    })
  )

  it.effect("gives a Stream what it holds as one batch", () =>
    Effect.gen(function* () {
      const buffered = Sipper.buffer(sending(range(3000), Effect.void), { capacity: "unbounded" })
      const batches = yield* Stream.runCollect(Stream.chunks(buffered))
      expect(batches.flat()).toEqual(range(3000))
      expect(batches.length).toBeLessThan(300)
    })
  )
})

describe("timeoutIdle", () => {
  it.effect("fails once no progress has come for that long", () =>
    Effect.map(timeline(Sipper.timeoutIdle(script([90, "a", 90, "b"], Effect.never), 100)), (seen) =>
      expect(seen).toMatchObject({ events: ["a@90", "b@180"], end: { error: { _tag: "TimeoutError" } }, at: 280 })
    )
  )

  it.effect("does not count time spent waiting on the consumer, as timeout does", () =>
    Effect.gen(function* () {
      const work = script(["a", "b", "c", 90], Effect.succeed("out"))
      expect((yield* timeline(Sipper.timeoutIdle(work, 100), 450)).end).toEqual({ output: "out" })
      expect((yield* timeline(Sipper.timeout(work, 100), 450)).end).toMatchObject({ error: { _tag: "TimeoutError" } })
    })
  )
})
