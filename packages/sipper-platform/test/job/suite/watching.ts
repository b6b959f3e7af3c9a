import { expect, it } from "@effect/vitest"
import { Array, Deferred, Effect, Fiber, Layer, Option, Stream } from "effect"
import { type Progress, type Sender, Sipper, Task } from "sipper"
import * as Job from "sipper-platform/Job"
import type { Backend } from "../backends.ts"
import { Export, puppets, reasonOf, sees } from "../fixtures.ts"

export const watching = (backend: Backend) => {
  it.live("a watcher gets the latest event, then the newest, always the last, and then the end", () => {
    const { layer, next } = puppets()
    return Effect.gen(function* () {
      const id = yield* Export.start({ file: "a" })
      const run = yield* next
      for (const n of [1, 2, 3]) yield* run.send(n)
      yield* sees(Export.watch(id), 3)
      const late = yield* Sipper.start(Export.watch(id))
      expect(yield* late.sip).toEqual(Option.some(3))
      for (let n = 4; n <= 10_000; n++) yield* run.send(n)
      yield* run.end(Effect.succeed("done"))
      const { progress, output } = yield* Sipper.runCollect(late)
      expect([progress.at(-1), output]).toEqual([10_000, "done"])
      expect(progress).toEqual(Array.dedupe(progress.toSorted((a, b) => a - b)))
      expect(yield* Sipper.runCollect(Export.watch(id))).toEqual({ progress: [10_000], output: "done" })
    }).pipe(Effect.provide(Layer.provideMerge(layer, backend())))
  })

  it.live("a watcher that is stuck, or leaves, holds up neither the job nor the others", () => {
    const { layer, next } = puppets()
    return Effect.gen(function* () {
      const id = yield* Export.start({ file: "a" })
      const run = yield* next
      const [isStuck, release] = [yield* Deferred.make<void>(), yield* Deferred.make<void>()]
      const stick = () => Effect.andThen(Deferred.succeed(isStuck, undefined), Deferred.await(release))
      const stuck = yield* Effect.forkChild(Sipper.runCollect(Sipper.tapProgress(Export.watch(id), stick)))
      yield* run.send(1)
      yield* Deferred.await(isStuck)
      yield* run.send(2)
      yield* sees(Export.watch(id), 2)
      yield* run.send(3)
      yield* run.end(Effect.succeed("done"))
      expect(yield* Export.watch(id)).toBe("done")
      yield* Deferred.succeed(release, undefined)
      expect(yield* Fiber.join(stuck)).toEqual({ progress: [1, 3], output: "done" })
    }).pipe(Effect.provide(Layer.provideMerge(layer, backend())))
  })

  it.live("an awaited watch moves the bar of its task", () => {
    const Count = Job.make("Count")
    const layer = Count.toLayer(() =>
      Sipper.make((sender: Sender.Sender<Progress.Progress>) => sender.send({ completed: 7 }))
    )
    return Effect.gen(function* () {
      const awaited = Task.trackEffect(Count.watch(yield* Count.start()), "watch")
      const { progress } = yield* Sipper.runCollect(Task.tree(awaited))
      expect(progress.at(-1)?.tasks[0]?.progress).toEqual({ completed: 7 })
    }).pipe(Effect.provide(Layer.provideMerge(layer, backend())))
  })

  it.live("an id is not found until its job is started", () =>
    Effect.gen(function* () {
      expect((yield* reasonOf(Export.watch("soon")))._tag).toBe("NotFound")
      expect(yield* Export.watch(yield* Export.start({ file: "a" }, { id: "soon" }))).toBe("done")
    }).pipe(
      Effect.provide(
        Layer.provideMerge(
          Export.toLayer(() => Sipper.succeed("done")),
          backend()
        )
      )
    )
  )

  it.live("with a tree as its progress, a job's steps and logs are mirrored where it is watched", () => {
    const Deploy = Job.make("Deploy", { progress: Task.Tree })
    const build = Task.trackEffect(Effect.andThen(Task.log("compiled 3 files"), Task.warn("slow disk")), "build")
    const layer = Deploy.toLayer(() => Task.tree(Task.trackEffect(build, "deploy")))
    return Effect.gen(function* () {
      const trees = yield* Stream.runCollect(Task.tree(Task.mirror(Deploy.watch(yield* Deploy.start()))))
      expect(trees.at(-1)?.tasks).toMatchObject([
        { label: "deploy", outcome: "success" },
        { label: "build", outcome: "success", log: ["compiled 3 files"], warnings: ["slow disk"] }
      ])
    }).pipe(Effect.provide(Layer.provideMerge(layer, backend())))
  })
}
