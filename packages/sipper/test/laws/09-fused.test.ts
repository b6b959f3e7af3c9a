import { describe, expect } from "@effect/vitest"
import { Array, Effect, Exit, Fiber, Latch, Option, Stream } from "effect"
import { Sipper } from "sipper"
import { everySchedule, hearing, observe, outcome, range, sending, settle, success, through } from "./consumers.ts"

describe("Fused", () => {
  everySchedule("after a success, sip gives None and awaiting gives the output, forever", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(sending([1], Effect.succeed("out")))
      const { sip } = running
      const none = Option.none()
      expect(yield* Effect.all([sip, sip, sip, running, running, sip])).toEqual([
        Option.some(1),
        none,
        none,
        "out",
        "out",
        none
      ])
    })
  )

  const endings = [
    [Effect.fail("no"), { error: "no" }],
    [Effect.die("bug"), { defect: "bug" }],
    [Effect.interrupt, "interrupted"]
  ] as const
  for (const [end, expected] of endings) {
    everySchedule(`sip and awaiting repeat the cause ${JSON.stringify(expected)}`, () =>
      Effect.gen(function* () {
        const running = yield* Sipper.start(sending([1], end))
        expect(yield* running.sip).toEqual(Option.some(1))
        const exits = yield* Effect.forEach([running.sip, running.sip, running, running, running.sip], Effect.exit)
        expect(exits.map(outcome)).toEqual(exits.map(() => expected))
      })
    )
  }

  through(hearing, "from the first await on, progress is discarded", (consumer) =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(Sipper.buffer(sending(range(9), Effect.succeed("out")), { capacity: 2 }))
      yield* running
      const { events, exit } = yield* observe(consumer, running)
      expect([events, outcome(exit)]).toEqual([[], success(consumer, "out")])
    })
  )

  everySchedule("an interrupted await does not stop the work", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(sending([1, 2], Effect.as(settle, "out")))
      yield* Fiber.interrupt(yield* Effect.forkChild(running, { startImmediately: true }))
      expect(yield* running).toBe("out")
    })
  )

  everySchedule("a sip that is interrupted at any point loses no event", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(Sipper.tapProgress(sending(range(60), Effect.void), () => Effect.yieldNow))
      const seen: number[] = []
      let interrupted = 0
      for (let round = 0; seen.length < 60; round++) {
        const fiber = yield* Effect.forkChild(running.sip, { startImmediately: round % 2 === 0 })
        for (let turn = 0; turn < round % 7; turn++) yield* Effect.yieldNow
        fiber.interruptUnsafe()
        const exit = yield* Fiber.await(fiber)
        if (Exit.isSuccess(exit)) seen.push(Option.getOrThrow(exit.value))
        else interrupted++
      }
      expect(seen).toEqual(range(60))
      expect(interrupted).toBeGreaterThan(0)
    })
  )

  everySchedule("a sip under yield* that is interrupted at any point loses no event", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(Sipper.tapProgress(sending(range(60), Effect.void), () => Effect.yieldNow))
      const seen: number[] = []
      const sipAll = Effect.gen(function* () {
        for (let next = yield* running.sip; Option.isSome(next); next = yield* running.sip) seen.push(next.value)
      })
      let round = 0
      for (; seen.length < 60 && round < 1000; round++) {
        const fiber = yield* Effect.forkChild(sipAll, { startImmediately: round % 2 === 0 })
        for (let turn = 0; turn < round % 7; turn++) yield* Effect.yieldNow
        yield* Fiber.interrupt(fiber)
      }
      expect(seen).toEqual(range(60))
      expect(round).toBeGreaterThan(1)
    })
  )

  everySchedule("a sip that waits is served after many others have given up", () =>
    Effect.gen(function* () {
      const go = yield* Latch.make()
      const running = yield* Sipper.start(Sipper.unwrap(Effect.as(go.await, sending([1], Effect.never))))
      const patient = yield* Effect.forkChild(running.sip)
      for (let round = 0; round < 30; round++) {
        const fiber = yield* Effect.forkChild(running.sip)
        yield* Effect.andThen(Effect.replicateEffect(Effect.yieldNow, 4), Fiber.interrupt(fiber))
      }
      yield* go.open
      expect(yield* Fiber.join(patient)).toEqual(Option.some(1))
    })
  )

  everySchedule("fibers that sip at once get each event once between them", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(sending(range(200), Effect.void))
      const shares = yield* Effect.forEach(range(4), () => Effect.replicateEffect(running.sip, 50), { concurrency: 4 })
      expect(Array.getSomes(shares.flat()).sort((a, b) => a - b)).toEqual(range(200))
    })
  )

  everySchedule("several readers get each event once between them", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(sending(range(200), Effect.void))
      const shares = yield* Effect.forEach(range(4), () => Stream.runCollect(running), { concurrency: 4 })
      expect(shares.flat().sort((a, b) => a - b)).toEqual(range(200))
    })
  )
})
