import { describe, expect, it } from "@effect/vitest"
import { Deferred, Effect, Exit, Fiber, Latch, Layer } from "effect"
import { TestClock } from "effect/testing"
import { Sender, Task } from "sipper"
import { stopTime } from "../stopTime.ts"
import { counts, labels, lastTree, many, recording, story } from "./fixtures.ts"

const job = Task.trackEffect(Task.log("line"), "a")

describe("Task.addObserver", () => {
  it.effect("gives a task's times, by the clock and by a stopwatch", () =>
    Effect.gen(function* () {
      const { events, layer } = recording()
      const fiber = yield* Effect.forkChild(
        Effect.provide(Effect.delay(Task.trackEffect(Effect.sleep(250), "a"), 50), layer)
      )
      yield* Effect.andThen(TestClock.adjust(1000), Fiber.join(fiber))
      const id = expect.any(Number)
      expect(events).toEqual([
        { _tag: "Started", id, label: "a", at: 50 },
        { _tag: "Ended", id, outcome: "success", at: 300, elapsedMillis: 250 }
      ])
    })
  )

  it.effect("makes a log and a warning wait until it is ready, and nothing else", () =>
    Effect.gen(function* () {
      const ready = yield* Latch.make()
      const events: Array<Task.Event> = []
      const layer = Task.addObserver({ on: (event) => events.push(event), ready: ready.await })
      const quick = Task.trackEffect(Effect.all([Task.report({ completed: 1 }), Task.status("s")]), "quick")
      const work = Effect.all([quick, job, Task.trackEffect(Task.warn("odd"), "b")], { concurrency: 3 })
      const fiber = yield* Effect.forkChild(Effect.provide(work, layer))
      yield* TestClock.adjust(1000)
      expect(story(events).slice(3)).toEqual(["quick success", "start a", "a logged line", "start b", "b warned odd"])
      yield* Effect.andThen(ready.open, Fiber.join(fiber))
      expect(story(events).slice(8)).toEqual(["a success", "b success"])
    })
  )

  it.effect.each<readonly [string, Task.Observer]>([
    [
      "throws",
      {
        on: () => {
          throw "bug"
        }
      }
    ],
    ["dies as it gets ready", { on: () => {}, ready: Effect.die("bug") }]
  ])("drops one that %s, lets the work and the others go on, and fails at its close", ([, broken]) =>
    Effect.gen(function* () {
      const { events, layer } = recording()
      let calls = 0
      const counted = Task.addObserver({ ...broken, on: (event) => (calls++, broken.on(event)) })
      const exit = yield* Effect.exit(Effect.provide(Effect.all([job, job]), [counted, layer]))
      expect([exit, events.length, calls]).toEqual([Exit.die("bug"), 6, broken.ready ? 2 : 1])
    })
  )

  it.effect("ends the unfinished tasks for it when it closes, children first, and tells it nothing more", () =>
    Effect.gen(function* () {
      const { events, layer } = recording()
      const slow = Task.trackEffect(Effect.andThen(Task.plan(["c"]), Task.trackEffect(Effect.sleep(500), "b")), "a")
      const fiber = yield* Effect.provide(Effect.forkChild(slow, { startImmediately: true }), layer)
      yield* Effect.andThen(TestClock.adjust(1000), Fiber.join(fiber))
      expect(story(events).slice(3)).toEqual(["c notRun", "b interrupted", "a interrupted"])
    })
  )

  it.effect("keeps the order for the next observer when one wakes a fiber that ends the task", () =>
    Effect.gen(function* () {
      const logged = yield* Deferred.make<void>()
      const waking = Task.addObserver({
        on: ({ _tag }) => _tag === "Logged" && Deferred.doneUnsafe(logged, Effect.void)
      })
      const { events, layer } = recording()
      const work = Effect.andThen(Effect.forkDetach(Task.log("line")), Deferred.await(logged))
      yield* Effect.provide(Task.trackEffect(work, "a"), [waking, layer])
      expect(story(events)).toEqual(["start a", "a logged line", "a success"])
    })
  )

  it.live("lets the event loop turn when a task that only computes ends", () =>
    Effect.gen(function* () {
      const spend = stopTime()
      const services = yield* Layer.build(recording().layer)
      // Effect has a turn of its own pending, which would come before the one below.
      yield* Effect.yieldNow
      let turned = false
      setImmediate(() => (turned = true))
      const compute = Effect.sync(() => spend(250))
      yield* Effect.provideContext(Task.trackEffect(compute, "a"), services)
      expect(turned).toBe(true)
    })
  )
})

describe("Task.makeTree", () => {
  it.effect("makes of a reporter's events the tree that Task.tree gives", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      const steps = Effect.all([
        Task.plan(["cached", "broken", "never"]),
        Task.trackEffect(Effect.all([Task.warn("odd"), Task.skip("up to date"), Effect.sleep(120)]), "cached"),
        Effect.all(many(300, Task.report({ completed: 1 }))),
        Task.trackEffect(Effect.andThen(Task.log("a\nb"), Effect.fail(new Error("no", { cause: "why" }))), "broken")
      ])
      const last = yield* lastTree(
        Effect.provide(Effect.ignore(Task.trackEffect(steps, "all")), Task.addReporter(sender))
      )
      const tree = yield* Task.makeTree()
      events.forEach(tree.on)
      expect({ ...tree.snapshot(), runId: last.runId }).toEqual(last)
      expect(last.counts).toEqual(counts({ success: 300, skipped: 1, failure: 2, notRun: 1 }))
    })
  )

  it.effect("lists as many tasks as it is asked to, and the same ones however often", () =>
    Effect.gen(function* () {
      const [small, large] = [yield* Task.makeTree({ maxTasks: 2 }), yield* Task.makeTree({ maxTasks: Infinity })]
      yield* Effect.provide(Effect.all(many(1000, Effect.void)), [Task.addObserver(small), Task.addObserver(large)])
      expect([labels(small.snapshot()), small.snapshot().omitted]).toEqual([["998", "999"], 998])
      expect([large.snapshot().tasks.length, large.snapshot().omitted]).toEqual([1000, 0])
    })
  )

  it.effect("gives any task at each of its events, though it lists none", () =>
    Effect.gen(function* () {
      const tree = yield* Task.makeTree({ maxTasks: 0 })
      const seen: Array<unknown> = []
      const on = (event: Task.Event) => {
        tree.on(event)
        const task = "id" in event ? tree.get(event.id) : undefined
        seen.push([task?.label, task?.logCount, task?.outcome].join())
      }
      yield* Effect.provide(job, Task.addObserver({ on }))
      expect([seen, tree.snapshot().tasks]).toEqual([["a,,", "a,1,", "a,1,success"], []])
    })
  )

  it.effect("names a limit that is no count", () =>
    Effect.map(Effect.exit(Task.makeTree({ maxTasks: -1 })), (exit) =>
      expect(exit.toString()).toContain("maxTasks must be a whole number")
    )
  )
})
