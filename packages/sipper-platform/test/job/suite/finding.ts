import { expect, it } from "@effect/vitest"
import { Effect, Layer, Schema } from "effect"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import type { Backend } from "../backends.ts"
import { collectLogs, echo, Export, puppets, reasonOf } from "../fixtures.ts"

const files = (page: Job.Page<{ readonly file: string }>) => page.jobs.map(({ payload }) => payload.file).join("")

export const finding = (backend: Backend) => {
  it.live("list gives the newest first, by owner and status, in pages that a new job does not shift", () =>
    Effect.gen(function* () {
      for (const [index, file] of "abcdef".split("").entries()) {
        const id = yield* Export.start({ file }, { owner: index % 2 ? "bob" : "ann" })
        if (index < 3) yield* Export.cancel(id)
      }
      yield* Job.make("Other").start()
      expect(files(yield* Export.list())).toBe("fedcba")
      expect(files(yield* Export.list({ owner: "ann" }))).toBe("eca")
      expect(files(yield* Export.list({ status: "cancelled" }))).toBe("cba")
      expect(files(yield* Export.list({ owner: "bob", status: "queued" }))).toBe("fd")

      const first = yield* Export.list({ limit: 3 })
      yield* Export.start({ file: "g" })
      const second = yield* Export.list({ limit: 3, after: first.next })
      expect([files(first), files(second), Object.keys(second)]).toEqual(["fed", "cba", ["jobs"]])
    }).pipe(Effect.provide(backend()))
  )

  it.live("an owner reaches no other's job, and one id is two jobs for two owners", () => {
    const { layer, next } = puppets()
    return Effect.gen(function* () {
      const anns = yield* Export.start({ file: "a" }, { id: "../mine", owner: "ann" })
      const system = yield* Export.start({ file: "s" }, { id: "nightly" })
      const bobs = [
        yield* Export.start({ file: "b" }, { id: "../mine", owner: "bob" }),
        yield* Export.start({ file: "c" }, { id: anns, owner: "bob" })
      ]
      expect(new Set([anns, ...bobs]).size).toBe(3)
      expect(anns).toMatch(/^[0-9a-f]{32}$/)
      expect(yield* Export.start({ file: "again" }, { id: "../mine", owner: "ann" })).toBe(anns)

      for (const id of [anns, system]) {
        for (const call of [Export.get, Export.watch, Export.cancel]) {
          expect((yield* reasonOf<unknown, unknown, Job.Jobs>(call(id, { owner: "eve" })))._tag).toBe("NotFound")
        }
      }
      expect(yield* Export.get("../mine", { owner: "ann" })).toMatchObject({ id: anns, payload: { file: "a" } })
      yield* Export.cancel(anns, { owner: "bob" })
      expect(files(yield* Export.list({ status: "cancelled" }))).toBe("c")
      yield* (yield* Effect.repeat(next, { until: ({ id }) => id === anns })).end(Effect.succeed("hers"))
      expect(yield* Export.watch(anns)).toBe("hers")
    }).pipe(Effect.provide(Layer.provideMerge(layer, backend())))
  })

  it.live("a stored job that no longer decodes fails alone", () => {
    const Old = Job.make("Export", { payload: { path: Schema.String } })
    const logs = collectLogs()
    return Effect.gen(function* () {
      const first = yield* Old.start({ path: "/" })
      yield* Effect.andThen(Old.cancel(first), Old.remove(first))
      const before = yield* Export.start({ file: "a" })
      const old = yield* Old.start({ path: "/" })
      const after = yield* Export.start({ file: "b" })
      yield* Layer.build(Layer.provide(echo, logs.layer))
      const died = { _tag: "Died", description: expect.stringMatching(/payload of Export .* no longer fits[^]*file/) }
      expect([yield* reasonOf(Export.watch(old)), yield* reasonOf(Export.get(old))]).toEqual([died, died])
      expect([yield* Export.watch(before), yield* Export.watch(after)]).toEqual(["a", "b"])
      const page = yield* Export.list()
      expect([files(page), page.unreadable]).toEqual(["ba", [old]])
      expect(yield* Export.cancel(old)).toBe("failed")
    }).pipe(Effect.scoped, Effect.provide(backend()))
  })

  it.live("progress that no longer decodes is left out, and the output is still given", () => {
    const { layer, next } = puppets()
    const New = Job.make("Export", {
      payload: { file: Schema.String },
      progress: Schema.Boolean,
      output: Schema.String
    })
    return Effect.gen(function* () {
      const id = yield* Export.start({ file: "a" })
      const run = yield* next
      yield* Effect.andThen(run.send(1), run.end(Effect.succeed("done")))
      expect(yield* Sipper.runCollect(New.watch(id))).toEqual({ progress: [], output: "done" })
      expect(yield* New.get(id)).not.toHaveProperty("progress")
    }).pipe(Effect.provide(Layer.provideMerge(layer, backend())))
  })
}
