import { describe, expect, it } from "@effect/vitest"
import { Effect, Exit, Fiber, Latch, Logger } from "effect"
import { TestClock } from "effect/testing"
import { Sender, Sipper, Task } from "sipper"
import { counts, idsOf, lastTree, sending, steady, story, storyOf } from "./fixtures.ts"

/** A tree that lists `tasks`, and counts `omitted` as well. */
const treeOf = (tasks: ReadonlyArray<Task.Entry>, omitted: Partial<Task.Counts> = {}, runId = 1): Task.Tree => {
  const all = { ...counts(omitted) }
  for (const task of tasks) all[Task.stateOf(task)]++
  return { tasks, omitted: Object.values(omitted).reduce((sum, n) => sum + n, 0), counts: all, runId }
}

const trees = <A, E>(lists: ReadonlyArray<Array<Task.Entry> | Task.Tree>, end: Effect.Effect<A, E>) =>
  Sipper.gen(function* (sender: Sender.Sender<Task.Tree>) {
    for (const each of lists) yield* sender.send(Array.isArray(each) ? treeOf(each) : each)
    return yield* end
  })

const mirrored = (...lists: ReadonlyArray<Array<Task.Entry> | Task.Tree>) =>
  storyOf(Task.mirror(trees(lists, Effect.void)))

const a = { id: 1, label: "a", elapsedMillis: 0 }
const b = { id: 2, parentId: 1, label: "b", elapsedMillis: 0 }

describe("Task.mirror", () => {
  it.effect("shows a tree under the current task, and ends children first", () =>
    Effect.gen(function* () {
      const remote = Task.tree(Task.trackEffect(Task.track(sending([{ completed: 3 }]), "b"), "a"))
      expect(yield* storyOf(Task.trackEffect(Task.mirror(remote), "local"))).toEqual([
        "start local",
        "start a under local",
        "start b under a",
        "b at 3",
        "b success",
        "a success",
        "local success"
      ])
    })
  )

  it.effect("reports only what changed", () =>
    Effect.gen(function* () {
      const at = (completed: number) => ({ ...a, progress: { completed } })
      const failed = { ...at(2), outcome: "failure", message: "no" } as const
      const events = yield* mirrored([at(1)], [at(1)], [at(2)], [failed], [failed], [])
      expect(events).toEqual(["start a", "a at 1", "a at 2", "a failure: no"])
    })
  )

  it.effect("does not infer the outcome of a task that leaves its sight, though the counts show only a success", () =>
    Effect.gen(function* () {
      const lists = [[a, b], treeOf([a], { success: 1 })]
      expect(yield* mirrored(...lists)).toEqual(["start a", "start b under a", "b unknown", "a unknown"])
      const tree = yield* lastTree(Task.mirror(trees(lists, Effect.void)))
      expect([tree.tasks.length, tree.counts]).toEqual([1, counts({ success: 1, unknown: 1 })])
    })
  )

  it.effect("waits for a task that may only be crowded out", () =>
    Effect.gen(function* () {
      const events = yield* mirrored([a, b], treeOf([a], { running: 1 }), [a, { ...b, outcome: "success" }])
      expect(events).toEqual(["start a", "start b under a", "b success", "a unknown"])
    })
  )

  it.effect("waits for a planned step that may have started among the omitted tasks", () =>
    Effect.gen(function* () {
      const [step, other] = [
        { id: 5, label: "step" },
        { ...a, label: "other" }
      ]
      const failed = { ...step, elapsedMillis: 5, outcome: "failure", message: "no" } as const
      const events = yield* mirrored([step], treeOf([other], { running: 1 }), [failed, other])
      expect(events).toEqual(["plan step", "start other", "start step", "step failure: no", "other unknown"])
    })
  )

  it.effect("ends each of the steps in one tree before the next starts", () =>
    Effect.gen(function* () {
      const steps = ["b", "c"].map((label) => Task.trackEffect(Task.log("x"), label))
      const work = Task.trackEffect(Effect.all(steps), "a")
      expect(yield* storyOf(Task.mirror(Task.tree(work)))).toEqual(yield* storyOf(work))
    })
  )

  it.effect("keeps a task that starts after its parent's end under that parent", () =>
    Effect.gen(function* () {
      const parent = { ...a, startedAt: 10, outcome: "success" } as const
      const events = yield* mirrored([parent], [parent, { ...b, startedAt: 20, outcome: "success" }])
      expect(events).toEqual(["start a", "a success", "start b under a", "b success"])
    })
  )

  it.effect("knows nothing of how a lost run ended, and takes the same id in the next run for a new task", () =>
    Effect.gen(function* () {
      const events = yield* mirrored([a, { id: 2, label: "next" }], treeOf([{ ...a, outcome: "success" }], {}, 2))
      expect(events).toEqual(["start a", "plan next", "next unknown", "a unknown", "start a", "a success"])
    })
  )

  it.effect("passes on each line once, though they are equal, and says how many it missed", () =>
    Effect.gen(function* () {
      const at = (logCount: number, warningCount: number) => [
        { ...a, log: ["x", "x"], logCount, warnings: ["w"], warningCount }
      ]
      expect((yield* mirrored(at(2, 1), at(3, 1), at(10, 4))).slice(1, -1)).toEqual([
        "a logged x",
        "a logged x",
        "a warned w",
        "a logged x",
        "a logged x after 5 missed",
        "a logged x",
        "a warned w after 2 missed"
      ])
    })
  )

  it.effect("follows the log of stored trees that do not count its lines", () =>
    Effect.gen(function* () {
      const events = yield* mirrored([{ ...a, log: ["1", "2"] }], [{ ...a, log: ["2", "3"] }])
      expect(events.slice(1, -1)).toEqual(["a logged 1", "a logged 2", "a logged 3"])
    })
  )

  it.effect("corrects the time of a task when the first tree was an old one", () =>
    Effect.gen(function* () {
      const lists = [100, 200, 60_000].map((elapsedMillis) => [{ ...a, startedAt: 5, elapsedMillis }])
      expect(yield* mirrored(...lists)).toEqual(["start a", "a has run 60000 ms", "a unknown"])
      const { tasks } = yield* lastTree(Task.mirror(trees(lists, Effect.never)))
      expect(tasks).toMatchObject([{ startedAt: 5, elapsedMillis: 60_100 }])
    })
  )

  it.effect("runs the planned step of a root's label", () =>
    Effect.gen(function* () {
      const work = Effect.andThen(Task.plan(["a"]), Task.mirror(trees([[{ ...a, outcome: "success" }]], Effect.void)))
      expect(yield* storyOf(work)).toEqual(["plan a", "start a", "a success"])
      expect((yield* lastTree(work)).counts).toEqual(counts({ success: 1 }))
    })
  )

  it.effect("ends its tasks and its counts for an observer that closes first", () =>
    Effect.gen(function* () {
      const mirror = Task.mirror(
        trees([{ ...treeOf([a], { running: 5, pending: 2 }), roots: counts({ running: 6 }) }], Effect.never)
      )
      const tree = yield* lastTree(Effect.andThen(Effect.forkDetach(mirror), Effect.sleep(300)))
      expect([tree.counts, tree.roots]).toEqual([
        counts({ interrupted: 1, unknown: 7 }),
        counts({ interrupted: 1, unknown: 5 })
      ])
    })
  )

  it.effect("gives two mirrors of the same ids tasks of their own", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      const mirror = Task.mirror(trees([[a]], Effect.void))
      yield* Effect.all([mirror, mirror], { concurrency: 2 }).pipe(Effect.provide(Task.Reporter.layer(sender)))
      expect(idsOf(events).size).toBe(2)
    })
  )

  it.effect("makes do with a malformed tree", () =>
    Effect.gen(function* () {
      const events = yield* mirrored([b, { ...a, parentId: 2 }, a])
      expect(events).toEqual(["start b", "start a under b", "a unknown", "b unknown"])
    })
  )

  it.effect("converts a stored tree that no Schema has read, and warns of a value that is no tree", () =>
    Effect.gen(function* () {
      const logged: Array<unknown> = []
      const values = [
        { tasks: [{ id: 1 }], omitted: 0 },
        { tasks: [{ id: 1, label: "a", outcome: "success", skipped: true }], omitted: 0 }
      ]
      const events = yield* mirrored(...(values as never[])).pipe(
        Effect.provide(Logger.layer([Logger.make(({ message }) => logged.push(message))]))
      )
      expect(events).toEqual(["start a", "a skipped"])
      expect(logged.flat()).toEqual([expect.stringMatching(/no Task.Tree.*\["label"\]/s)])
    })
  )

  it.effect("gives the sipper's output or failure, with a reporter or without", () =>
    Effect.gen(function* () {
      for (const reporter of [Sender.drain, Sender.recorder<Task.Event>().sender]) {
        const run = <A, E>(end: Effect.Effect<A, E>) =>
          Task.mirror(trees([[a]], end)).pipe(Effect.provideService(Task.Reporter, reporter), Effect.exit)
        expect(yield* run(Effect.succeed(1))).toEqual(Exit.succeed(1))
        expect(yield* run(Effect.fail("lost"))).toEqual(Exit.fail("lost"))
      }
    })
  )

  it.effect("ends every task that it started when it is interrupted in the middle of a snapshot", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      const reached = yield* Latch.make()
      const slow = Sender.make((event: Task.Event) =>
        Effect.andThen(reached.open, Effect.delay(sender.send(event), 10))
      )
      const mirror = Task.mirror(trees([[a, b]], Effect.never)).pipe(Effect.provide(Task.Reporter.layer(slow)))
      const fiber = yield* Effect.forkChild(Effect.timeoutOption(mirror, 15))
      yield* reached.await
      yield* TestClock.adjust(100)
      yield* Fiber.join(fiber)
      expect(story(events)).toEqual(["start a", "start b under a", "b unknown", "a unknown"])
    })
  )

  it.effect("shows an ended task once, although running tasks crowd it out for a while", () =>
    Effect.gen(function* () {
      const crowd = Effect.forEach(Array.from({ length: 200 }), () => Task.trackEffect(Effect.sleep(300), "crowd"), {
        concurrency: "unbounded"
      })
      const started = yield* Latch.make()
      const remote = Effect.all([Task.trackEffect(started.open, "early"), Effect.sleep(300), crowd])
      const fiber = yield* Effect.forkChild(steady(storyOf(Task.mirror(Task.tree(remote)))))
      yield* started.await
      yield* TestClock.adjust(1000)
      expect((yield* Fiber.join(fiber)).filter((line) => line === "start early")).toHaveLength(1)
    })
  )
})
