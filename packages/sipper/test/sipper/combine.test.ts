import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Sipper } from "sipper"
import { script, timeline } from "./timeline.ts"

const job = (name: string, millis: number) => script([millis, name], Effect.succeed(name))

describe("forEach and all", () => {
  it.effect("keep to their concurrency, and give outputs in input order", () =>
    Effect.map(timeline(Sipper.all([job("a", 30), job("b", 10), job("c", 10)], { concurrency: 2 })), (seen) =>
      expect(seen).toEqual({ events: ["1,b@10", "2,c@20", "0,a@30"], end: { output: ["a", "b", "c"] }, at: 30 })
    )
  )

  it.effect("the first failure interrupts the rest", () =>
    Effect.gen(function* () {
      const all = Sipper.all([job("a", 30), script([10, "b"], Effect.fail("no"))], { concurrency: "unbounded" })
      expect(yield* timeline(all)).toEqual({ events: ["1,b@10"], end: { error: "no" }, at: 10 })
    })
  )

  it.effect("a record gives its keys, whatever they are", () =>
    Effect.gen(function* () {
      const { end, events } = yield* timeline(Sipper.all({ ["__proto__"]: job("a", 1), length: job("b", 1) }))
      expect(events).toEqual(["__proto__,a@1", "length,b@2"])
      expect(JSON.stringify(end)).toBe(`{"output":{"__proto__":"a","length":"b"}}`)
    })
  )

  it.effect("take any iterable, and none", () =>
    Effect.gen(function* () {
      expect((yield* timeline(Sipper.all(new Set([job("a", 1)])))).end).toEqual({ output: ["a"] })
      expect([yield* Sipper.all([]), yield* Sipper.all({})]).toEqual([[], {}])
    })
  )
})

describe("raceAll", () => {
  it.effect("the first success wins, even after a failure", () =>
    Effect.map(
      timeline(Sipper.raceAll([job("slow", 30), script(["bad"], Effect.fail("no")), job("quick", 10)])),
      (seen) => expect(seen).toEqual({ events: ["1,bad@0", "2,quick@10"], end: { output: "quick" }, at: 10 })
    )
  )

  it.effect("fails when all do", () =>
    Effect.map(
      timeline(Sipper.raceAll([script([5], Effect.fail("first")), script([9], Effect.fail("second"))])),
      (seen) => expect(seen).toEqual({ events: [], end: { error: "first" }, at: 9 })
    )
  )
})
