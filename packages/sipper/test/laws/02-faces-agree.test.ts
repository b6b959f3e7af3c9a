import { describe, expect } from "@effect/vitest"
import { Cause, Effect } from "effect"
import { Sipper } from "sipper"
import { consumers, hearing, observe, outcome, sending, success, through, withCauses } from "./consumers.ts"

describe("Faces agree", () => {
  through(consumers, "the output is the same", (consumer) =>
    Effect.map(observe(consumer, sending([1, 2], Effect.succeed("out"))), ({ exit }) =>
      expect(outcome(exit)).toEqual(success(consumer, "out"))
    )
  )

  through(hearing, "any value can be progress", (consumer) => {
    const odd = [undefined, null, [], [1, [2]], "", 0, Effect.void, Cause.Done(), { _tag: "Done", output: 1 }]
    return Effect.map(observe(consumer, sending(odd, Effect.void)), ({ events }) => expect(events).toStrictEqual(odd))
  })

  through(consumers, "the error is the same", (consumer) =>
    Effect.map(observe(consumer, sending([1], Effect.fail("no"))), ({ exit }) =>
      expect(outcome(exit)).toEqual({ error: "no" })
    )
  )

  through(withCauses, "a defect stays a defect", (consumer) =>
    Effect.map(observe(consumer, sending([1], Effect.die("bug"))), ({ exit }) =>
      expect(outcome(exit)).toEqual({ defect: "bug" })
    )
  )

  through(withCauses, "a mapProgress that throws is a defect, which the work's own try does not see", (consumer) => {
    const bug = new Error("bug")
    const guarded = Sipper.gen<Effect.Effect<void>, string, number>(function* (sender) {
      try {
        yield* sender.send(1)
      } catch {
        return "caught"
      }
      return "out"
    })
    const broken = Sipper.mapProgress(guarded, () => {
      throw bug
    })
    return Effect.map(observe(consumer, broken), ({ exit }) => expect(outcome(exit)).toEqual({ defect: bug }))
  })

  through(withCauses, "a Cause.Done that escapes is a defect", (consumer) =>
    Effect.map(observe(consumer, sending([1], Cause.done("early"))), ({ exit }) =>
      expect(outcome(exit)).toEqual({ defect: Cause.Done("early") })
    )
  )
})
