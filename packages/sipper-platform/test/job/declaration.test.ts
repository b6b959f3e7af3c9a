import { Context, Effect, Layer, Schema } from "effect"
import { Activity, Workflow } from "effect/workflow"
import { type Progress, Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { expect, expectTypeOf, it } from "vitest"
import { sqlite } from "./backends.ts"
import { Export, type Quota } from "./fixtures.ts"

class Disk extends Context.Service<Disk, string>()("Disk") {}

it("a job's calls have the types of its Schemas", () => {
  expectTypeOf(Export).toEqualTypeOf<Job.Job<"Export", { readonly file: string }, string, number, Quota>>()
  expectTypeOf(Export.watch("")).toEqualTypeOf<Sipper.Sipper<string, number, Quota | Job.JobError, Job.Jobs>>()
  expectTypeOf(Job.make("Bare")).toEqualTypeOf<Job.Job<"Bare", void, void, Progress.Progress, never>>()
  // @ts-expect-error The payload lacks its file.
  void Export.start({})
  // @ts-expect-error The output is a string.
  Export.toLayer(() => Sipper.succeed(1))
  // @ts-expect-error A plain Effect has lost its progress.
  Export.toLayer(() => Effect.succeed(""))
})

it("a job's layer requires its services, but not those of a workflow", () => {
  const layer = Export.toLayer(() =>
    Sipper.fromEffect(Effect.andThen(Effect.scope, Activity.make({ name: "a", success: Schema.String, execute: Disk })))
  )
  expectTypeOf(layer).toEqualTypeOf<Layer.Layer<never, never, Job.Jobs | Disk>>()
})

it("a bad name, retention, maxCrashes or concurrency is a mistake in the program", async () => {
  for (const name of ["", "a b", "a/b", "x".repeat(101)]) expect(() => Job.make(name)).toThrow("A job's name must")
  for (const retention of [0, NaN, "soon" as never])
    expect(() => Job.make("A", { retention })).toThrow("retention of A")
  for (const maxCrashes of [0, 1.5, NaN]) expect(() => Job.make("A", { maxCrashes })).toThrow("maxCrashes of A")
  const layer = Export.toLayer(() => Sipper.succeed(""), { concurrency: 0 })
  await expect(
    Effect.void.pipe(Effect.provide(layer), Effect.provide(Job.layerMemory), Effect.runPromise)
  ).rejects.toThrow("concurrency must")
})

it.each([{ lease: 999 }, { lease: Infinity }, { drain: -1 }, { pollInterval: 0 }, { pollInterval: "soon" as never }])(
  "the setting %o is refused by name",
  async (options) => {
    const layer = Layer.provide(Job.layerClusterOptions(options), sqlite())
    await expect(Effect.runPromise(Effect.provide(Effect.void, layer))).rejects.toThrow(
      `${Object.keys(options)[0]} must`
    )
  }
)

it("a job layer says that it runs no other workflow", async () => {
  const layer = Workflow.make("Other", { payload: {}, idempotencyKey: () => "" }).toLayer(() => Effect.void)
  await expect(Effect.runPromise(Effect.provide(Effect.void, Layer.provide(layer, Job.layerMemory)))).rejects.toThrow(
    "only jobs and their steps"
  )
})
