import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Option, Stream } from "effect"
import { Sender, Sipper } from "sipper"
import { range, sending } from "../laws/consumers.ts"

const percents = range(101)
const download = (name: string) => sending(percents, Effect.succeed(name))

describe("what the Rust crate can do", () => {
  it.effect("await without sipping", () => Effect.map(download("a"), (file) => expect(file).toBe("a")))

  it.effect("sip everything, and then await", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(download("a"))
      const seen = []
      for (let next = yield* running.sip; Option.isSome(next); next = yield* running.sip) seen.push(next.value)
      expect([seen, yield* running]).toEqual([percents, "a"])
    })
  )

  it.effect("sip a little, and then await", () =>
    Effect.gen(function* () {
      const running = yield* Sipper.start(download("a"))
      expect([yield* running.sip, yield* running.sip, yield* running]).toEqual([Option.some(0), Option.some(1), "a"])
    })
  )

  it.effect("run into a sender's stream", () =>
    Effect.gen(function* () {
      const { end, sender, stream } = yield* Sender.makeStream<number>({ capacity: 1 })
      const fiber = yield* Effect.forkChild(Effect.ensuring(Sipper.run(download("a"), sender), end))
      expect([yield* Stream.runCollect(stream), yield* Fiber.join(fiber)]).toEqual([percents, "a"])
    })
  )

  it.effect("map and filter the progress", () =>
    Effect.gen(function* () {
      const halves = download("a").pipe(
        Sipper.filterWith((percent) => (percent % 50 === 0 ? Option.some(percent / 100) : Option.none())),
        Sipper.with(String)
      )
      expect(yield* Sipper.runCollect(halves)).toEqual({ progress: ["0", "0.5", "1"], output: "a" })
    })
  )

  it.effect("fail part-way, with the earlier progress intact", () =>
    Effect.gen(function* () {
      const straw: Sipper.Straw<string, number, string> = sending(range(43), Effect.fail("cut"))
      const { events, sender } = Sender.recorder<number>()
      expect([yield* Effect.flip(Sipper.run(straw, sender)), events]).toEqual(["cut", range(43)])
    })
  )

  it.effect("nest sippers by hand, with their progress tagged", () =>
    Effect.gen(function* () {
      const both = Sipper.gen(function* (sender: Sender.Sender<[number, number]>) {
        const tagged = (id: number) => Sender.contramap(sender, (percent: number): [number, number] => [id, percent])
        yield* download("unheard")
        return [yield* Sipper.run(download("a"), tagged(0)), yield* Sipper.run(download("b"), tagged(1))]
      })
      expect(yield* Sipper.runCollect(both)).toEqual({
        progress: [0, 1].flatMap((id) => percents.map((percent) => [id, percent])),
        output: ["a", "b"]
      })
    })
  )

  for (const concurrency of [1, "unbounded"] as const) {
    it.effect(`nest sippers with a concurrency of ${concurrency}, with outputs in input order`, () =>
      Effect.gen(function* () {
        const lengths = [60, 1, 20]
        const each = (length: number) => sending(range(length), Effect.succeed(length))
        const { events, sender } = Sender.recorder<[number, number]>()
        const output = yield* Sipper.runForEach(Sipper.forEach(lengths, each, { concurrency }), sender.send)
        const indexes = events.map(([index]) => index)
        expect(output).toEqual(lengths)
        expect(lengths.map((_, id) => events.flatMap(([index, n]) => (index === id ? [n] : [])))).toEqual(
          lengths.map(range)
        )
        expect(indexes.lastIndexOf(0) < indexes.indexOf(1)).toBe(concurrency === 1)
      })
    )
  }
})
