import { describe, expect, it, onTestFinished, vi } from "@effect/vitest"
import { Array as Arr, Channel, Effect, Fiber, Stream } from "effect"
import { Sender, Sipper } from "sipper"
import { stopTime } from "../stopTime.ts"
import { consumers, observe, outcome, outside, range, sending, success } from "./consumers.ts"

type Counter = Sipper.Sipper<number, number>

const depth = 100_000
const leaf: Counter = sending([0], Effect.succeed(0))
const stack = (step: (inner: Counter) => Counter) => range(depth).reduce(step, leaf)
const same = <A>(value: A) => value

const compute = (millis: number) => {
  const until = performance.now() + millis
  while (performance.now() < until);
}

/** Spends a millisecond between sends. In real time, a slow machine does fewer steps in a slice, never more. */
const busy = (onStep: () => void, steps = 1000, spend = compute) =>
  Sipper.gen(function* (sender: Sender.Sender<number>) {
    for (let step = 0; step < steps; step++) {
      spend(1)
      onStep()
      yield* sender.send(step)
    }
  })

const inOneBatch = (size: number) =>
  Sipper.map(Sipper.fromChannel(Channel.succeed(Arr.range(0, size - 1))), () => "out")

const timesOut = <A, E>(effect: Effect.Effect<A, E>) =>
  Effect.map(Effect.flip(Effect.timeout(effect, "20 millis")), (error) =>
    expect(error).toMatchObject({ _tag: "TimeoutError" })
  )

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
        let steps = 0
        yield* timesOut(
          consumer.consume(
            busy(() => steps++),
            () => Effect.void
          )
        )
        expect(steps).toBeLessThan(150)
      })
    )
  }

  for (const consumer of outside.filter(({ promised }) => !promised)) {
    it.effect(`a batch keeps to the slice while its consumer computes, through ${consumer.name}`, () =>
      Effect.gen(function* () {
        const spend = stopTime()
        let [inThisTurn, most] = [0, 0]
        let timer = setImmediate(function tick() {
          inThisTurn = 0
          timer = setImmediate(tick)
        })
        const compute = Effect.sync(() => {
          spend(1)
          most = Math.max(most, ++inThisTurn)
        })
        yield* Effect.ensuring(
          consumer.consume(inOneBatch(100), () => compute),
          Effect.sync(() => clearImmediate(timer))
        )
        expect(most).toBeLessThanOrEqual(12)
      })
    )
  }

  it("runSync finishes a batch that outlasts a time slice", () => {
    const spend = stopTime()
    const seen: Array<number> = []
    const sipper = inOneBatch(5000)
    expect(Effect.runSync(Sipper.runForEach(sipper, (n) => Effect.sync(() => (spend(1), seen.push(n)))))).toBe("out")
    expect(seen).toEqual(range(5000))
  })

  it.live("fibers that compute share one slice, so a timer does not wait for a slice of each", () =>
    Effect.gen(function* () {
      let steps = 0
      yield* timesOut(Sipper.forEach(range(50), () => busy(() => steps++), { concurrency: "unbounded" }))
      expect(steps).toBeLessThan(400)
    })
  )

  it.live("fibers that compute take turns at the slice", () =>
    Effect.gen(function* () {
      const spend = stopTime()
      const steps = [0, 0, 0]
      yield* Sipper.raceAll(steps.map((_, index) => busy(() => steps[index]!++, 200, spend)))
      expect(Math.min(...steps)).toBeGreaterThan(70)
    })
  )

  it.live("a loop of sends that has outlived its sipper can be interrupted", () =>
    Effect.gen(function* () {
      const leaked = yield* Sipper.make((sender: Sender.Sender<void>) => Effect.succeed(sender))
      let steps = 0
      yield* timesOut(
        Effect.gen(function* () {
          for (; steps < 1000; steps++) yield* leaked.send(compute(1))
        })
      )
    })
  )

  it.live("a loop of sips that never has to wait can be interrupted", () =>
    Effect.gen(function* () {
      const { sip } = yield* Sipper.start(Sipper.fromEffect(Effect.void))
      yield* timesOut(
        Effect.gen(function* () {
          for (let step = 0; step < 50_000_000; step++) yield* sip
        })
      )
    })
  )

  const steps: Record<string, (inner: Counter) => Counter> = {
    mapProgress: (inner) => Sipper.mapProgress(inner, same),
    filterProgress: Sipper.filterProgress(() => true),
    map: (inner) => Sipper.map(inner, same),
    flatMap: Sipper.flatMap((n: number) => Sipper.fromEffect(Effect.succeed(n))),
    catch: Sipper.catch(() => leaf),
    transform: (inner) => Sipper.transform(inner, same),
    scanProgress: (inner) =>
      Sipper.scanProgress(
        inner,
        () => -1,
        (_, n) => n
      ).pipe(Sipper.filterProgress((n: number) => n >= 0)),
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

  it("runSync finishes many sends from a forked fiber, and a scan over several", () => {
    const spend = stopTime()
    spend(12)
    expect(Effect.runSync(Sipper.timeout(sending(range(5000), Effect.succeed("out")), "1 hour"))).toBe("out")
    const children = Sipper.forEach(range(2), () => sending(range(3), Effect.void), { concurrency: 2 })
    const scan = Sipper.scanProgress(
      children,
      () => 0,
      (count) => count + 1
    )
    expect(Effect.runSync(Stream.runCollect(scan))).toEqual(range(7))
  })

  it("a yield that fake timers drop does not make every later send yield", async () => {
    const spend = stopTime()
    const dropped: Array<() => void> = []
    vi.stubGlobal("setImmediate", (task: () => void) => dropped.push(task))
    const stranded = Effect.runFork(busy(() => {}, 30, spend))
    vi.unstubAllGlobals()
    // The slice is the whole process's, so the tests that follow must not find it waiting for these.
    onTestFinished(async () => {
      for (const task of dropped) task()
      await Effect.runPromise(Fiber.await(stranded))
    })
    expect(stranded.pollUnsafe()).toBeUndefined()
    let turns = 0
    let timer = setImmediate(function tick() {
      turns++
      timer = setImmediate(tick)
    })
    await Effect.runPromise(sending(range(20_000), Effect.void))
    clearImmediate(timer)
    expect(turns).toBeLessThan(2000)
  })

  it("runSync finishes work that computes for longer than a time slice", () => {
    const spend = stopTime()
    const slow = Sipper.gen(function* (sender: Sender.Sender<number>) {
      for (const step of range(3)) {
        spend(12)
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
