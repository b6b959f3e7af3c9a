import { describe, expect, it } from "@effect/vitest"
import { Effect, Stream } from "effect"
import { Sender, Sipper } from "sipper"
import { outcome } from "../laws/consumers.ts"

describe("a bad argument is a defect that names it, and no work starts", () => {
  const work = Sipper.fromEffect(Effect.die("started"))
  const whole = (least: number) => `a whole number from ${least} up, or "unbounded"`
  const duration = `duration must be a duration, such as "1 second"`
  const cases: Array<[Effect.Effect<unknown, unknown>, string]> = [
    [Sipper.buffer(work, { capacity: -1 }), `capacity must be ${whole(0)}, but is -1`],
    [Stream.runDrain(Sipper.buffer(work, { capacity: 1.5 })), `capacity must be ${whole(0)}, but is 1.5`],
    [Sipper.buffer(work, { capacity: 0, strategy: "sliding" }), `capacity must be ${whole(1)}, but is 0`],
    [
      Sipper.buffer(work, { capacity: 1, strategy: "slide" as never }),
      `strategy must be "suspend", "sliding" or "dropping", but is "slide"`
    ],
    [Effect.scoped(Sender.makeStream({ capacity: NaN })), `capacity must be ${whole(0)}, but is NaN`],
    [Sipper.forEach([1], () => work, { concurrency: 0 }), `concurrency must be ${whole(1)}, but is 0`],
    [Sipper.all({ work }, { concurrency: "2" as never }), `concurrency must be ${whole(1)}, but is "2"`],
    [Sipper.throttleProgress(work, -5), "duration must be at least 0 ms, but is -5"],
    [Sipper.timeoutIdle(work, NaN), `${duration}, but is NaN`],
    [Sipper.timeout(work, "soon" as never), `${duration}, but is "soon"`],
    [Sipper.raceAll([]), "The number of sippers must be at least 1, but is 0"]
  ]
  for (const [effect, message] of cases) {
    it.effect(message, () =>
      Effect.map(Effect.exit(effect), (exit) =>
        expect(outcome(exit)).toMatchObject({ defect: { _tag: "IllegalArgumentError", message } })
      )
    )
  }
})
