import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Task } from "sipper"
import { atOnce, counts, labels, lastTree, many, outline, snapshots } from "./fixtures.ts"

const failures = (tree: Task.Tree) => tree.tasks.filter((task) => task.outcome === "failure").length

describe("a tree with no room for every task", () => {
  it.effect("counts every task by its state", () =>
    Effect.gen(function* () {
      const tree = yield* lastTree(
        atOnce(
          many(300, Effect.never),
          many(10, Effect.fail("no")),
          many(20, Effect.interrupt).map((task) => Effect.asVoid(Effect.exit(task))),
          many(30, Task.skip()),
          many(640, Effect.void),
          [Task.plan(["a", "b"]), Task.trackEffect(Effect.void, "brief", { transient: true })]
        )
      )
      expect(tree.counts).toEqual({
        pending: 2,
        running: 300,
        failure: 10,
        interrupted: 20,
        skipped: 30,
        notRun: 0,
        unknown: 0,
        success: 641,
        transient: 1
      })
      expect([tree.tasks.length, tree.omitted]).toEqual([200, 803])
    })
  )

  it.effect("omits running tasks and later successes before a failure", () =>
    Effect.gen(function* () {
      const tree = yield* lastTree(
        atOnce(many(150, Effect.fail("no")), many(1000, Effect.void), many(300, Effect.never))
      )
      expect(failures(tree)).toBe(150)
    })
  )

  it.effect("keeps 20 places for running tasks, and gives them back to the failures", () =>
    Effect.gen(function* () {
      const trees = yield* snapshots(atOnce(many(200, Effect.fail("no")), many(50, Effect.sleep(500))))
      expect(trees.slice(-2).map(failures)).toEqual([180, 200])
    })
  )

  it.effect("keeps a warning before a success, and a success before a transient task that has left", () =>
    Effect.gen(function* () {
      const brief = Array.from({ length: 500 }, () => Task.trackEffect(Effect.void, "brief", { transient: true }))
      const tree = yield* lastTree(
        Effect.all([...many(1, Task.warn("odd"), "warned "), ...many(500, Effect.void), ...brief])
      )
      expect([labels(tree)?.[0], labels(tree)?.[1], labels(tree)?.at(-1)]).toEqual(["warned 0", "301", "499"])
    })
  )

  it.effect("keeps the steps of the work, though thousands of items end after them", () =>
    Effect.gen(function* () {
      const steps = [
        Task.trackEffect(Effect.void, "lint"),
        Task.trackEffect(Effect.all(many(3000, Effect.void)), "fetch")
      ]
      const tree = yield* lastTree(Task.trackEffect(Effect.all(steps), "all"))
      expect(outline(tree).slice(0, 4)).toEqual(["all", " lint", " fetch", "  2803"])
    })
  )

  it.effect("keeps them beside hundreds of failures too", () =>
    Effect.gen(function* () {
      const steps = [
        Task.trackEffect(Task.warn("odd"), "lint"),
        Task.trackEffect(Effect.all(many(300, Effect.fail("no"))), "test")
      ]
      const tree = yield* lastTree(Task.trackEffect(Effect.all(steps), "all"))
      expect([outline(tree).slice(0, 4), failures(tree)]).toEqual([["all", " lint", " test", "  103"], 197])
    })
  )

  it.effect("lists both what a long plan has next and what it did last", () =>
    Effect.gen(function* () {
      const steps = Array.from({ length: 1000 }, (_, step) => `${step}`)
      const tree = yield* lastTree(Effect.all([Task.plan(steps), ...many(500, Effect.void), Effect.never]))
      expect(labels(tree)).toEqual(steps.slice(400, 600))
    })
  )

  it.effect("puts a task whose transient parent is omitted under the task around that", () =>
    Effect.gen(function* () {
      const brief = <A>(work: Effect.Effect<A>) => Task.trackEffect(work, "brief", { transient: true })
      const work = Effect.andThen(
        brief(brief(Task.trackEffect(Effect.void, "kept"))),
        Effect.replicateEffect(brief(Effect.void), 300)
      )
      expect(outline(yield* lastTree(Task.trackEffect(work, "root"))).slice(0, 2)).toEqual(["root", " kept"])
    })
  )
})

describe("the reporter of a tree", () => {
  const start = Task.Reporter.send({ _tag: "Started", id: 1, label: "a", at: 0 })

  it.effect("counts an end once, and none of a task that never started", () =>
    Effect.gen(function* () {
      const ends = [1, 1, 2].map((id) => Task.Reporter.send({ _tag: "Ended", id, outcome: "failure", at: 0 }))
      expect((yield* lastTree(Effect.all([start, ...ends]))).counts).toEqual(counts({ failure: 1 }))
    })
  )

  it.effect("takes a send when it runs, and not when it is built", () =>
    Effect.gen(function* () {
      const work = Effect.gen(function* () {
        const { send } = yield* Task.Reporter
        const at = (completed: number) => send({ _tag: "Advanced", id: 1, progress: { completed } })
        yield* start
        yield* at(1)
        const second = at(2)
        expect([at(99), send({ _tag: "Ended", id: 1, outcome: "success", at: 0 })].every(Effect.isEffect)).toBe(true)
        yield* Effect.sleep(500)
        yield* at(3)
        yield* second
        yield* Effect.never
      })
      const seen = (yield* snapshots(work)).map(({ tasks }) => tasks[0]?.outcome ?? tasks[0]?.progress?.completed)
      expect([seen.includes(99), seen.at(-1)]).toEqual([false, 2])
    })
  )

  it.effect("does not take an unknown event for a task that has started", () =>
    Effect.gen(function* () {
      const unknown = Task.Reporter.send({ _tag: "Paused", id: 1 } as unknown as Task.Event)
      expect(yield* snapshots(unknown)).toEqual([
        { tasks: [], omitted: 0, counts: counts({}), runId: expect.any(Number) }
      ])
    })
  )
})
