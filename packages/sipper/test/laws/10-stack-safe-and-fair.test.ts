import { describe, expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { Sender, Sipper } from "sipper"
import { consumers, observe, outcome, range, sending, success } from "./consumers.ts"

type Counter = Sipper.Sipper<number, number>

const depth = 100_000
const leaf: Counter = sending([0], Effect.succeed(0))
const stack = (step: (inner: Counter) => Counter) => range(depth).reduce(step, leaf)
const same = <A>(value: A) => value

/** Computes for a millisecond between sends, and gives up after five seconds. */
const busy = Sipper.gen(function* (sender: Sender.Sender<number>) {
  for (let step = 0; step < 5000; step++) {
    const until = performance.now() + 1
    while (performance.now() < until);
    yield* sender.send(step)
  }
})

describe("Stack-safe and fair", () => {
  const nested = stack((inner) => Sipper.make((sender: Sender.Sender<number>) => Sipper.run(inner, sender)))
  for (const consumer of consumers) {
    it.effect(`100,000 nested sippers run, through ${consumer.name}`, () =>
      Effect.map(observe(consumer, nested), ({ events, exit }) =>
        expect([events, outcome(exit)]).toEqual([consumer.deaf ? [] : [0], success(consumer, 0)])
      )
    )

    it.live(`work that computes between sends can be timed out, through ${consumer.name}`, () =>
      Effect.gen(function* () {
        const consuming = consumer.consume(busy, () => Effect.void)
        expect((yield* Effect.flip(Effect.timeout(consuming, "20 millis")))._tag).toBe("TimeoutError")
      })
    )
  }

  const steps: Record<string, (inner: Counter) => Counter> = {
    mapProgress: (inner) => Sipper.mapProgress(inner, same),
    filterProgress: Sipper.filterProgress(() => true),
    map: (inner) => Sipper.map(inner, same),
    flatMap: Sipper.flatMap((n: number) => Sipper.fromEffect(Effect.succeed(n))),
    catch: Sipper.catch(() => leaf),
    transform: (inner) => Sipper.transform(inner, same),
    suspend: (inner) => Sipper.suspend(() => inner),
    contramap: (inner) => Sipper.make((sender) => Sipper.run(inner, Sender.contramap(sender, same<number>))),
    forEach: (inner) =>
      Sipper.all([inner]).pipe(
        Sipper.mapProgress(([, n]) => n),
        Sipper.map(([n]) => n)
      )
  }
  for (const [name, step] of Object.entries(steps)) {
    it.effect(`100,000 of ${name} can be stacked`, () =>
      Effect.map(Sipper.runCollect(stack(step)), (result) => expect(result).toEqual({ progress: [0], output: 0 }))
    )
  }

  it("runSync finishes work that computes for longer than a time slice", () => {
    const slow = Sipper.gen(function* (sender: Sender.Sender<number>) {
      for (const step of range(3)) {
        const until = performance.now() + 12
        while (performance.now() < until);
        yield* sender.send(step)
      }
      return "out"
    })
    expect(Effect.runSync(slow)).toBe("out")
    expect(Effect.runSync(Stream.runCollect(slow))).toEqual([0, 1, 2])
    expect(Effect.runSync(Stream.runCollect(Stream.take(slow, 2)))).toEqual([0, 1])
    expect(Effect.runSync(Stream.runCollect(Sipper.buffer(slow, { capacity: 2 })))).toEqual([0, 1, 2])
  })
})
