import { describe, expect } from "@effect/vitest"
import { Effect } from "effect"
import { Progress, Sender, Sipper } from "sipper"
import { consumers, everySchedule, hearing, observe, outcome, sending, through } from "./consumers.ts"

describe("Lazy", () => {
  through(consumers, "nothing runs until the consumer does, and each run is a new one", (consumer) =>
    Effect.gen(function* () {
      let runs = 0
      const sipper = Sipper.make(() => Effect.succeed(++runs))
      const consuming = consumer.consume(sipper, () => Effect.void)
      expect(runs).toBe(0)
      yield* consuming
      yield* consuming
      expect(runs).toBe(2)
    })
  )

  through(hearing, "each run has fresh state", (consumer) =>
    Effect.gen(function* () {
      const sums = sending([1, 2], Effect.void).pipe(
        Sipper.scanProgress(
          () => 0,
          (sum, n) => sum + n
        ),
        Sipper.buffer({ capacity: 1 })
      )
      expect((yield* observe(consumer, sums)).events).toEqual([0, 1, 3])
      expect((yield* observe(consumer, sums)).events).toEqual([0, 1, 3])
    })
  )

  everySchedule("a send does nothing until it is run, and sends each time that it is", () =>
    Effect.gen(function* () {
      const sipper = Sipper.gen(function* (sender: Sender.Sender<string>) {
        void sender.send("never run")
        const send = sender.send("twice")
        expect(yield* send).toBeUndefined()
        expect(yield* Effect.map(send, (result) => result)).toBeUndefined()
      })
      const { events, sender } = Sender.recorder<string>()
      yield* Sipper.run(sipper, sender)
      expect(events).toEqual(["twice", "twice"])
    })
  )

  everySchedule("a sender from make calls its function only when a send is run", () =>
    Effect.gen(function* () {
      let calls = 0
      const send = Sender.make(() => Effect.succeed(calls++)).send(1)
      expect(calls).toBe(0)
      yield* Effect.andThen(send, send)
      expect(calls).toBe(2)
    })
  )

  const child = (n: number) => Sipper.fromEffect(Effect.succeed(n))
  const overAnIterator: Record<string, () => Sipper.Sipper<unknown, unknown>> = {
    forEach: () => Sipper.forEach([1, 2].values(), child),
    all: () => Sipper.all([1, 2].map(child).values()),
    raceAll: () => Sipper.map(Sipper.raceAll([child(1)].values()), (n) => [n, 2]),
    "Progress.forEach": () => Progress.forEach([1, 2].values(), child),
    "Progress.count": () => Progress.count([1, 2].values(), Effect.succeed)
  }
  for (const [name, build] of Object.entries(overAnIterator)) {
    everySchedule(`each run of ${name} over an iterator has all of its items`, () =>
      Effect.map(Effect.replicateEffect(build(), 2), (outputs) =>
        expect(outputs).toEqual([
          [1, 2],
          [1, 2]
        ])
      )
    )
  }

  everySchedule("each run over an iterator that throws dies", () =>
    Effect.gen(function* () {
      const items = (function* () {
        yield 1
        throw "bug"
      })()
      const exits = yield* Effect.replicateEffect(Effect.exit(Sipper.forEach(items, child)), 2)
      expect(exits.map(outcome)).toEqual([{ defect: "bug" }, { defect: "bug" }])
    })
  )

  for (const hold of ["start", "share"] as const) {
    everySchedule(`${hold} holds one run`, () =>
      Effect.gen(function* () {
        let runs = 0
        const held = yield* Sipper[hold](Sipper.make(() => Effect.succeed(++runs)))
        expect([yield* held, yield* held, (yield* Sipper.runCollect(held)).output]).toEqual([1, 1, 1])
      })
    )
  }
})
