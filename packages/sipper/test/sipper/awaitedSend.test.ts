import { describe, expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { setImmediate as nextTurn } from "node:timers/promises"
import { Sipper } from "sipper"
import { range } from "../laws/consumers.ts"
import { stopTime } from "../stopTime.ts"

const looping = (count: number, step: (n: number) => unknown, after: () => void = () => {}) =>
  Sipper.tryPromise({
    try: async (send: (n: number) => Promise<void>) => {
      for (const n of range(count)) {
        step(n)
        await send(n)
      }
      after()
    },
    catch: (error) => error
  })

describe("the promise of tryPromise's send", () => {
  it("lets the event loop turn while a loop computes, and only once in each time slice", async () => {
    const spend = stopTime()
    let turns = 0
    let timer = setImmediate(function tick() {
      turns++
      timer = setImmediate(tick)
    })
    const { progress } = await Effect.runPromise(Sipper.runCollect(looping(200, () => spend(1))))
    clearImmediate(timer)
    expect(progress).toEqual(range(200))
    expect(turns).toBeGreaterThanOrEqual(19)
    expect(turns).toBeLessThan(60)
  })

  it("keeps the loop in step with a slow consumer", async () => {
    let sent = 0
    const leads: Array<number> = []
    const onProgress = (n: number) => nextTurn().then(() => leads.push(sent - n))
    await Sipper.runPromise(
      looping(30, (n) => (sent = n)),
      { onProgress }
    )
    expect(leads).toHaveLength(30)
    expect(Math.max(...leads)).toBeLessThanOrEqual(1)
  })

  it("still resolves once the consumer has left", async () => {
    await new Promise<void>(
      (done) =>
        void Effect.runFork(
          Stream.runDrain(
            Stream.take(
              looping(50, () => {}, done),
              2
            )
          )
        )
    )
    const kept = Sipper.tryPromise({ try: async (send: (n: number) => Promise<void>) => send, catch: (error) => error })
    expect(await (await Effect.runPromise(kept))(1)).toBeUndefined()
  })
})
