import { describe, expect, it } from "@effect/vitest"
import { Deferred, Effect, Exit, Fiber, Latch, References, Schema } from "effect"
import { Progress, Sender, Sipper, Task } from "sipper"
import { counts, labels, many, sending, snapshots, storyOf } from "./fixtures.ts"

describe("Task.tree", () => {
  it.effect("lists each task, then its children, whenever they started", () =>
    Effect.gen(function* () {
      const parent = (name: string, delay: number) =>
        Task.trackEffect(Effect.delay(Task.trackEffect(Effect.void, `${name}1`), delay), name)
      const last = (yield* snapshots(Effect.all([parent("a", 20), parent("b", 10)], { concurrency: 2 }))).at(-1)
      expect(labels(last)).toEqual(["a", "a1", "b", "b1"])
      const ids = last?.tasks.map((task) => task.id)
      expect(last?.tasks.map((task) => task.parentId)).toEqual([undefined, ids?.[0], undefined, ids?.[2]])
    })
  )

  it.effect("goes on after a task is interrupted at any point of a report", () =>
    Effect.forEach(
      Array.from({ length: 40 }, (_, padding) => padding),
      (padding) =>
        Effect.gen(function* () {
          const go = yield* Latch.make()
          const child = Sipper.gen(function* (sender: Sender.Sender<Progress.Progress>) {
            yield* go.await
            for (let step = 0; step < padding; step++) yield* Effect.sync(() => step)
            yield* sender.send({ completed: 1 })
            return yield* Effect.never
          })
          const work = Effect.gen(function* () {
            const tracked = Task.track(child, "child").pipe(
              Effect.provideService(References.MaxOpsBeforeYield, 32),
              Effect.provideService(References.PreventSchedulerYield, false)
            )
            const fiber = yield* Effect.forkChild(tracked)
            yield* Effect.sleep(250)
            go.openUnsafe()
            yield* Fiber.interrupt(fiber)
            yield* Task.trackEffect(Effect.never, "later")
          })
          expect(labels((yield* snapshots(work)).at(-1))).toContain("later")
        })
    )
  )

  it.effect("sends the last snapshot before a failure", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Tree>()
      const exit = yield* Effect.exit(Sipper.run(Task.tree(Task.trackEffect(Effect.fail("no"), "a")), sender))
      expect(exit).toEqual(Exit.fail("no"))
      expect(events.at(-1)).toEqual({
        tasks: [
          { id: expect.any(Number), label: "a", outcome: "failure", message: "no", startedAt: 0, elapsedMillis: 0 }
        ],
        omitted: 0,
        counts: counts({ failure: 1 }),
        roots: counts({ failure: 1 }),
        runId: expect.any(Number)
      })
    })
  )

  it.effect("sends one empty snapshot for an effect with no tasks", () =>
    Effect.gen(function* () {
      const result = yield* Sipper.runCollect(Task.tree(Effect.succeed(1)))
      expect(result).toEqual({
        progress: [{ tasks: [], omitted: 0, counts: counts({}), runId: expect.any(Number) }],
        output: 1
      })
    })
  )

  it.effect("sends ten snapshots a second however many events there are, and none while nothing changes", () =>
    Effect.gen(function* () {
      const figures = Array.from({ length: 1000 }, (_, completed) => ({ completed }))
      const trees = yield* snapshots(Effect.andThen(Task.track(sending(figures, 1), "a"), Effect.never), 5000)
      expect(trees.length).toBeGreaterThanOrEqual(10)
      expect(trees.length).toBeLessThanOrEqual(12)
      expect(trees.at(-1)?.tasks[0]).toMatchObject({ progress: { completed: 999 }, outcome: "success" })
      expect(trees[1]?.tasks[0]?.outcome).toBeUndefined()
    })
  )

  it.effect("does not make the work wait for a slow consumer", () =>
    Effect.gen(function* () {
      const stuck = yield* Latch.make()
      const finished = yield* Deferred.make<number>()
      const work = Effect.all(many(50, stuck.await)).pipe(
        Effect.flatMap((all) => Deferred.succeed(finished, all.length))
      )
      yield* Effect.forkChild(Sipper.runForEach(Task.tree(work), () => Effect.andThen(stuck.open, Effect.never)))
      expect(yield* Deferred.await(finished)).toBe(50)
    })
  )

  it.effect("fills in the rate and ETA of a running task, and does not count resumed bytes", () =>
    Effect.gen(function* () {
      const figures = Array.from({ length: 50 }, (_, step) => ({ completed: 5000 + step * 10, total: 6000 }))
      const trees = yield* snapshots(Task.track(sending(figures, 200), "a"), 8050)
      const progress = trees.at(-1)?.tasks[0]?.progress
      expect(progress?.completed).toBe(5400)
      expect(progress?.rate).toBeCloseTo(50, 0)
      expect((progress?.etaMillis ?? 0) / 1000).toBeCloseTo(12, 0)
    })
  )

  it.effect("gives a slow task the same rate, however busy the task beside it is", () =>
    Effect.gen(function* () {
      const steps = (length: number) => Array.from({ length }, (_, completed) => ({ completed, total: length }))
      const slow = Task.track(sending(steps(10), 20_000), "slow")
      const busy = Task.track(sending(steps(1000), 250), "busy")
      const trees = yield* snapshots(Effect.all([slow, busy], { concurrency: 2 }), 79_000)
      const progress = trees.at(-1)?.tasks[0]?.progress
      expect(progress?.completed).toBe(3)
      expect((progress?.etaMillis ?? 0) / 1000).toBeCloseTo(140, -1)
    })
  )

  it.effect("does not take for speed what the children of a forEach resumed", () =>
    Effect.gen(function* () {
      const resumed = Sipper.unwrap(Effect.as(Effect.sleep(20), sending([{ completed: 1e9, total: 2e9 }], 1000)))
      const job = Progress.forEach([resumed], (child) => child)
      // One snapshot falls between the figure's first event and the child's.
      const trees = yield* snapshots(Task.trackEffect(Effect.delay(Task.track(job, "all"), 90), "root"), 500)
      expect(trees.at(-1)?.tasks[1]?.progress).toEqual({ completed: 1e9, total: 2e9, rate: 0 })
    })
  )

  it.effect("keeps a rate that the task gave", () =>
    Effect.gen(function* () {
      const figures = [0, 1, 2].map((completed) => ({ completed, total: 16, rate: 7 }))
      const trees = yield* snapshots(Task.track(sending(figures, 200), "a"), 550)
      expect(trees.at(-1)?.tasks[0]?.progress).toEqual({ completed: 2, total: 16, rate: 7, etaMillis: 2000 })
    })
  )

  it.effect("lists 200 tasks at most: the running ones, then those that ended last", () =>
    Effect.gen(function* () {
      const all = [...many(2, Effect.never, "running "), ...many(1000, Effect.void)]
      const last = (yield* snapshots(Effect.all(all, { concurrency: 3 }))).at(-1)
      expect(labels(last)).toEqual(["running 0", "running 1", ...Array.from({ length: 198 }, (_, i) => `${802 + i}`)])
      expect(last?.omitted).toBe(802)
    })
  )

  it.effect("lists the oldest 200 when more are running", () =>
    Effect.gen(function* () {
      const last = (yield* snapshots(Effect.all(many(250, Effect.never), { concurrency: "unbounded" }))).at(-1)
      expect([labels(last)?.at(0), labels(last)?.at(-1), last?.omitted]).toEqual(["0", "199", 50])
    })
  )

  it.effect("makes a root of a task whose parent is omitted", () =>
    Effect.gen(function* () {
      const parent = Task.trackEffect(Effect.forkChild(Task.trackEffect(Effect.never, "orphan")), "parent")
      const work = Effect.all([parent, Effect.sleep(1), ...many(300, Effect.void), Effect.never])
      expect((yield* snapshots(work)).at(-1)?.tasks[0]).toEqual({
        id: expect.any(Number),
        label: "orphan",
        startedAt: 0,
        elapsedMillis: 100
      })
    })
  )

  it.effect("leaves no task unfinished in its last snapshot", () =>
    Effect.gen(function* () {
      const detached = Effect.forkDetach(Task.trackEffect(Effect.andThen(Task.plan(["next"]), Effect.never), "poll"))
      const trees = yield* snapshots(Effect.andThen(detached, Effect.sleep(500)))
      expect(trees.at(-1)?.counts).toEqual(counts({ interrupted: 1, notRun: 1 }))
    })
  )

  it.effect("keeps its tasks from an outer reporter", () =>
    Effect.gen(function* () {
      const inner = Task.tree(Task.trackEffect(Effect.void, "inner"))
      expect(yield* storyOf(Task.trackEffect(inner, "outer"))).toEqual(["start outer", "outer success"])
    })
  )

  it.effect("starts afresh on each run", () =>
    Effect.gen(function* () {
      const run = Sipper.runCollect(Task.tree(Task.trackEffect(Effect.void, "a")))
      yield* run
      expect(labels((yield* run).progress.at(-1))).toEqual(["a"])
    })
  )

  it.effect("gives snapshots that pass through JSON, even when the work sends nonsense", () =>
    Effect.gen(function* () {
      const nonsense = { completed: Number.NaN, total: -1, rate: Infinity, unit: "rows", secret: "x" }
      const trees = yield* snapshots(Task.trackEffect(Task.track(sending([nonsense]), "b"), "a"))
      const json = Schema.fromJsonString(Schema.toCodecJson(Schema.Array(Task.Tree)))
      expect(Schema.decodeSync(json)(Schema.encodeSync(json)(trees))).toEqual(trees)
      expect(trees.at(-1)?.tasks[1]?.progress).toEqual({ completed: 0, unit: "rows" })
    })
  )
})
