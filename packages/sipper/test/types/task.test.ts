import { describe, expectTypeOf, it } from "@effect/vitest"
import { Effect, Schedule } from "effect"
import { type Progress, Sipper, Task } from "sipper"

type Failure = { readonly _tag: "Busy" } | { readonly _tag: "Gone" }

const effect = Effect.succeed("a") as Effect.Effect<string, Failure, "Db">
const sipper = Sipper.succeed("a") as Sipper.Sipper<string, number, Failure, "Db">

describe("Task.retry", () => {
  it("keeps a sipper a sipper, and an Effect an Effect", () => {
    expectTypeOf(sipper.pipe(Task.retry({ times: 1 }))).toEqualTypeOf<typeof sipper>()
    expectTypeOf(effect.pipe(Task.retry({ times: 1 }))).toEqualTypeOf<typeof effect>()
    expectTypeOf(sipper.pipe(Task.retry(Schedule.recurs(1)))).toEqualTypeOf<typeof sipper>()
    expectTypeOf(effect.pipe(Task.retry(Schedule.recurs(1)))).toEqualTypeOf<typeof effect>()
    expectTypeOf(Task.retry(sipper, { times: 1 })).toEqualTypeOf<typeof sipper>()
    expectTypeOf(Task.retry(effect, Schedule.recurs(1))).toEqualTypeOf<typeof effect>()
  })

  it("knows the error in a predicate", () => {
    const whileBusy = sipper.pipe(Task.retry({ times: 1, while: (error) => error._tag === "Busy" }))
    expectTypeOf(whileBusy).toEqualTypeOf<typeof sipper>()
    const untilGone = effect.pipe(Task.retry({ until: (error) => error._tag === "Gone" }))
    expectTypeOf(untilGone).toEqualTypeOf(effect.pipe(Effect.retry({ until: (error) => error._tag === "Gone" })))
  })

  it("works in a generic function", () => {
    const patiently = <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
      self.pipe(Task.retry(Schedule.recurs(1)))
    expectTypeOf(patiently(effect)).toEqualTypeOf<typeof effect>()
  })
})

describe("Task.toSipper", () => {
  it("has Progress as its progress", () => {
    expectTypeOf(Task.toSipper(effect)).toEqualTypeOf<Sipper.Sipper<string, Progress.Progress, Failure, "Db">>()
  })
})
