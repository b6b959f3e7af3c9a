import { expect, it } from "@effect/vitest"
import { Effect, Layer, Schema } from "effect"
import { TestClock } from "effect/testing"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { collectLogs } from "./fixtures.ts"

it.effect("a job whose onExpire fails or hangs is kept for another try, and holds up no other", () => {
  const logs = collectLogs()
  return Effect.gen(function* () {
    const Brief = Job.make("Brief", { payload: Schema.String, retention: "1 second" })
    const calls: Array<string> = []
    const onExpire = ({ payload }: Job.Info<string>) =>
      Effect.suspend(() => {
        const isFirst = !calls.includes(payload)
        calls.push(payload)
        return isFirst && payload === "hangs"
          ? Effect.never
          : isFirst && payload === "fails"
            ? Effect.fail("no disk")
            : Effect.void
      })
    yield* Layer.build(Brief.toLayer(() => Sipper.succeed(undefined), { onExpire }))
    const ids = yield* Brief.startMany(["hangs", "fails", "works"].map((id) => ({ id, payload: id })))
    yield* Effect.forEach(ids, (id) => Brief.watch(id))
    const minute = Effect.andThen(TestClock.adjust("1 minute"), Effect.replicateEffect(Effect.yieldNow, 20))
    const leftAfter = (minutes: number) =>
      Effect.map(Effect.andThen(Effect.replicateEffect(minute, minutes), Brief.list()), ({ jobs }) =>
        jobs.map(({ id }) => id)
      )

    expect(yield* leftAfter(2)).toEqual(["fails", "hangs"])
    expect(logs.lines).toEqual([expect.stringMatching(/onExpire failed[^]*no disk/)])
    expect((yield* Effect.flip(Brief.retry("fails"))).message).toMatch("is being deleted")
    expect([yield* leftAfter(6), calls]).toEqual([[], ["hangs", "fails", "works", "hangs", "fails"]])
  }).pipe(Effect.provide(Layer.provideMerge(Job.layerMemory, logs.layer)))
})
