// When a job gets its turn: its priority, its delay, and many jobs at once.
import { expect, it } from "@effect/vitest"
import { Array, Effect, Layer } from "effect"
import { Sipper } from "sipper"
import type { Backend } from "../backends.ts"
import { Export, gated, hasStatus, reasonOf } from "../fixtures.ts"

export const ordering = (backend: Backend) => {
  it.live("a higher priority goes first, and equals go in order", () =>
    Effect.gen(function* () {
      const { job, work, started, end } = gated()
      yield* job.start("low", { priority: -1 })
      yield* job.startMany(["a", "b", "c"].map((payload) => ({ payload })))
      yield* job.start("high", { priority: 1e9 })
      yield* Layer.build(job.toLayer(work, { concurrency: 1 }))
      const order = ["high", "a", "b", "c", "low"]
      yield* Effect.forEach(order, end)
      expect(started).toEqual(order)
    }).pipe(Effect.scoped, Effect.provide(backend()))
  )

  it.live("a job is scheduled until its delay has passed, and can be cancelled meanwhile", () =>
    Effect.gen(function* () {
      const { job, work, started } = gated()
      yield* Layer.build(job.toLayer(work))
      const [late, soon] = [yield* job.start("late", { delay: "1 day" }), yield* job.start("soon", { delay: 50 })]
      const { createdAt, startedAt } = yield* hasStatus(job, soon, "running")
      expect(Number(startedAt) - Number(createdAt)).toBeGreaterThanOrEqual(50)
      expect([(yield* job.get(late)).status, yield* job.cancel(late), started]).toEqual([
        "scheduled",
        "cancelled",
        ["soon"]
      ])
    }).pipe(Effect.scoped, Effect.provide(backend()))
  )

  it.live("startMany gives the ids in order, and keeps the order over several statements", () =>
    Effect.gen(function* () {
      const taken = yield* Export.start({ file: "first" }, { id: "0" })
      const names = Array.makeBy(1200, String)
      expect(yield* Export.startMany(names.map((id) => ({ id, payload: { file: id } })))).toEqual(names)
      expect([(yield* Export.get(taken)).payload, yield* Export.startMany([])]).toEqual([{ file: "first" }, []])
      const started: Array<string> = []
      const work = Export.toLayer(
        (_, { id }) =>
          Sipper.fromEffect(
            Effect.andThen(
              Effect.sync(() => started.push(id)),
              Effect.never
            )
          ),
        { concurrency: 3 }
      )
      yield* Layer.build(work)
      yield* hasStatus(Export, "2", "running")
      expect(started).toEqual(["0", "1", "2"])
    }).pipe(Effect.scoped, Effect.provide(backend()))
  )

  it.live("a bad delay or priority is refused, and then startMany stores none of its jobs", () =>
    Effect.gen(function* () {
      const payload = { file: "a" }
      for (const options of [
        { delay: "soon" as never },
        { delay: NaN },
        { delay: Infinity },
        { priority: 0.5 },
        { priority: 2e9 }
      ]) {
        expect(yield* reasonOf(Export.startMany([{ payload }, { payload, ...options }]))).toEqual({
          _tag: "InvalidRequest",
          description: expect.stringMatching(`index 1 .* ${Object.keys(options)[0]} must be`)
        })
      }
      expect((yield* Export.list()).jobs).toEqual([])
    }).pipe(Effect.provide(backend()))
  )
}
