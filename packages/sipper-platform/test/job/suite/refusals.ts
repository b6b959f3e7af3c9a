import { expect, it } from "@effect/vitest"
import { Effect, Layer, Schema } from "effect"
import { type Sender, Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import type { Backend } from "../backends.ts"
import { collectLogs, Export, reasonOf } from "../fixtures.ts"

const MiB = 2 ** 20

export const refusals = (backend: Backend) => {
  it.live("a payload may have 1 MiB of JSON, counted in bytes", () =>
    Effect.gen(function* () {
      const room = MiB - JSON.stringify({ file: "" }).length
      const id = yield* Export.start({ file: "x".repeat(room) })
      for (const file of ["x".repeat(room + 1), "é".repeat(MiB / 2)]) {
        expect(yield* reasonOf(Export.start({ file }))).toEqual({
          _tag: "TooLarge",
          description: "The payload of Export is over the limit of 1 MiB of JSON"
        })
      }
      expect((yield* Export.list()).jobs.map((job) => job.id)).toEqual([id])
    }).pipe(Effect.provide(backend()))
  )

  const Text = Job.make("Text", { progress: Schema.NonEmptyString, output: Schema.NonEmptyString })
  const large = "x".repeat(8 * MiB)

  it.live.each([
    [
      "a large event",
      (send) => Effect.andThen(send(large), Effect.never),
      "progress of Text is over the limit of 8 MiB"
    ],
    ["a large last event", (send) => Effect.as(send(large), "done"), "progress of Text is over the limit of 8 MiB"],
    ["a large output", () => Effect.succeed(large), "output of Text is over the limit of 1 MiB"],
    ["a wrong event", (send) => Effect.andThen(send(""), Effect.never), "progress of Text does not fit its Schema"],
    ["a wrong output", () => Effect.succeed(""), "output of Text does not fit its Schema"]
  ] satisfies Array<[string, (send: Sender.Sender<string>["send"]) => Effect.Effect<string>, string]>)(
    "%s ends the job, and names the cause",
    ([, work, text]) => {
      const logs = collectLogs()
      const layer = Text.toLayer(() => Sipper.make(({ send }: Sender.Sender<string>) => work(send)))
      return Effect.gen(function* () {
        expect(yield* reasonOf(Text.watch(yield* Text.start()))).toEqual({
          _tag: "Died",
          description: expect.stringContaining(text)
        })
        expect(logs.lines).toEqual([expect.stringContaining(text)])
      }).pipe(Effect.provide(layer.pipe(Layer.provide(logs.layer), Layer.provideMerge(backend()))))
    }
  )

  it.live("a bad payload, id, owner or page is refused by name", () =>
    Effect.gen(function* () {
      const refuses = <A>(call: Effect.Effect<A, Job.JobError, Job.Jobs>, text: string) =>
        Effect.map(reasonOf(call), (reason) =>
          expect(reason).toEqual({ _tag: "InvalidRequest", description: expect.stringContaining(text) })
        )
      yield* refuses(Export.start({ file: 1 as never }), "file")
      for (const bad of ["", "a\0b", "\ud800", "x".repeat(256), null as never]) {
        yield* refuses(Export.start({ file: "a" }, { id: bad }), "An id must")
        yield* refuses(Export.start({ file: "a" }, { owner: bad }), "An owner must")
        yield* refuses(Export.list({ owner: bad }), "An owner must")
        yield* refuses(Export.get("a", { owner: bad }), "An owner must")
        expect((yield* reasonOf(Export.get(bad)))._tag).toBe("NotFound")
      }
      for (const limit of [0, 201, 1.5, NaN]) yield* refuses(Export.list({ limit }), "limit must")
      for (const after of ["", "1 OR 1", "9".repeat(30)]) yield* refuses(Export.list({ after }), "after must")
      yield* refuses(Export.list({ status: "done" as never }), "status must")
      expect(yield* Export.list()).toEqual({ jobs: [] })
    }).pipe(Effect.provide(backend()))
  )
}
