// These assertions bite under `tsc`, which `pnpm check` runs.
import { describe, expectTypeOf, it } from "@effect/vitest"
import { Effect, type Result, Stream } from "effect"
import { Progress, Sipper } from "sipper"

type Job<A, E = never, R = never> = Sipper.Sipper<A, Progress.Progress, E, R>

const effect: Effect.Effect<string, "E", "R"> = Effect.succeed("")
const child: Job<string, "E", "R"> = Sipper.fromEffect(effect)

describe("the types of Progress", () => {
  it("withRate keeps the output, the error and the services, and takes only Progress", () => {
    expectTypeOf(child.pipe(Progress.withRate)).toEqualTypeOf<Job<string, "E", "R">>()
    // @ts-expect-error a number is not a Progress
    Progress.withRate(Sipper.mapProgress(child, () => 1))
  })

  it("through has the consumer's output, error and services", () => {
    const stream = Stream.fromEffect(effect)
    expectTypeOf(Progress.through(stream, Stream.runCollect, { size: (text) => text.length })).toEqualTypeOf<
      Job<Array<string>, "E", "R">
    >()
    expectTypeOf(Progress.through(stream, (metered) => Effect.orDie(Stream.runCount(metered)))).toEqualTypeOf<
      Job<number, never, "R">
    >()
  })

  it("count gives an array", () => {
    expectTypeOf(Progress.count([1], () => effect)).toEqualTypeOf<Job<Array<string>, "E", "R">>()
  })

  it('forEach moves the error into the output in the mode "result"', () => {
    expectTypeOf(Progress.forEach([1], () => child, { weight: (n) => n })).toEqualTypeOf<Job<Array<string>, "E", "R">>()
    expectTypeOf(Progress.forEach([1], () => child, { mode: "result", weight: (n) => n })).toEqualTypeOf<
      Job<Array<Result.Result<string, "E">>, never, "R">
    >()
    // @ts-expect-error a plain Effect has no progress: that is `count`
    Progress.forEach([1], () => effect)
  })

  it("phases takes only the names that have a weight", () => {
    expectTypeOf(Progress.phases({ a: 1 }, (phase) => phase("a", child))).toEqualTypeOf<Job<string, "E", "R">>()
    // @ts-expect-error "b" has no weight
    Progress.phases({ a: 1 }, (phase) => phase("b", child))
  })
})
