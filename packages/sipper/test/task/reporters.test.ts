import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Latch, Stream } from "effect"
import { TestClock } from "effect/testing"
import { Sender, Task } from "sipper"
import { counts, lastTree, recording, steady, story, storyOf } from "./fixtures.ts"

const job = Task.trackEffect(Effect.all([Task.report({ completed: 1 }), Task.log("line")]), "a")
const whole = ["start a", "a at 1", "a logged line", "a success"]

describe("Task.addReporter", () => {
  it.effect("gives every event to its sender, to another one, and to the reporter outside", () =>
    Effect.gen(function* () {
      const [first, second] = [Sender.recorder<Task.Event>(), Sender.recorder<Task.Event>()]
      const inside = job.pipe(
        Effect.provide(Task.addReporter(first.sender)),
        Effect.provide(Task.addReporter(second.sender))
      )
      expect([yield* storyOf(inside), story(first.events), story(second.events)]).toEqual([whole, whole, whole])
    })
  )

  it.effect.each([
    ["addReporter", Task.addReporter(Sender.recorder<Task.Event>().sender)],
    ["a reporter that forwards", Task.Reporter.layer(Sender.make(Task.Reporter.send))]
  ] as const)("lets a tree outside %s see everything", ([, layer]) =>
    Effect.map(lastTree(Effect.provide(job, layer)), ({ tasks }) =>
      expect(tasks).toMatchObject([{ progress: { completed: 1 }, log: ["line"], outcome: "success" }])
    )
  )

  it.effect("does not hear of the tasks or the logs of its own sender", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      const tracking = Sender.make((event: Task.Event) =>
        Effect.andThen(Task.log("sending"), Task.trackEffect(sender.send(event), "send"))
      )
      yield* lastTree(Effect.provide(job, Task.addReporter(tracking)))
      expect(story(events)).toEqual(whole)
    })
  )

  it.effect("holds the work back while it is slow, but neither an observer nor another reporter", () =>
    Effect.gen(function* () {
      const gate = yield* Latch.make()
      const [slow, quick, observer] = [Sender.recorder<Task.Event>(), Sender.recorder<Task.Event>(), recording()]
      const stuck = Task.addReporter(
        Sender.make((event: Task.Event) => Effect.andThen(gate.await, slow.sender.send(event)))
      )
      const fiber = yield* Effect.forkChild(
        Effect.provide(job, [stuck, Task.addReporter(quick.sender), observer.layer])
      )
      yield* TestClock.adjust(1000)
      expect([slow, quick, observer].map(({ events }) => story(events))).toEqual([[], ["start a"], ["start a"]])
      yield* Effect.andThen(gate.open, Fiber.join(fiber))
      expect([slow, quick, observer].map(({ events }) => story(events))).toEqual([whole, whole, whole])
    })
  )

  it.effect("gets the events of tasks that run at once one at a time, in the order that they came", () =>
    Effect.gen(function* () {
      const [{ events, sender }, observer] = [Sender.recorder<Task.Event>(), recording()]
      let pause = 200
      const slow = Task.addReporter(Sender.make((event: Task.Event) => Effect.delay(sender.send(event), (pause -= 10))))
      const jobs = Effect.all([job, job, job], { concurrency: 3 })
      const fiber = yield* Effect.forkChild(steady(Effect.provide(jobs, [slow, observer.layer])))
      yield* Effect.andThen(TestClock.adjust(5000), Fiber.join(fiber))
      expect([events.length, events]).toEqual([12, observer.events])
    })
  )

  it.effect("has its send of progress interrupted with the work", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      const stuck = Sender.make((event: Task.Event) => (event._tag === "Advanced" ? Effect.never : sender.send(event)))
      const timed = Effect.timeoutOption(Effect.all([job, job], { concurrency: 2 }), 50)
      const fiber = yield* Effect.forkChild(Effect.provide(timed, Task.addReporter(stuck)))
      yield* Effect.andThen(TestClock.adjust(100), Fiber.join(fiber))
      expect(story(events)).toEqual(["start a", "start a", "a interrupted", "a interrupted"])
    })
  )

  it("works under runSync, though it yields and there are many events", () => {
    const { events, sender } = Sender.recorder<Task.Event>()
    const yielding = Sender.make((event: Task.Event) => Effect.andThen(Effect.yieldNow, sender.send(event)))
    Effect.runSync(Effect.provide(Effect.replicateEffect(job, 2000), Task.addReporter(yielding)))
    expect(events).toHaveLength(8000)
  })

  it.effect("hears nothing from inside a tree or a reporter that replaces it", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      const hidden = Effect.all([Task.tree(job), Effect.provide(job, Task.Reporter.layerDrain)])
      yield* Effect.provide(hidden, Task.addReporter(sender))
      expect(events).toEqual([])
    })
  )

  it.effect("does not leave a task running in a tree when its sender dies", () =>
    Effect.gen(function* () {
      const broken = Effect.exit(Effect.provide(job, Task.addReporter(Sender.make(() => Effect.die("bug")))))
      expect((yield* lastTree(broken)).tasks).toMatchObject([{ outcome: "failure", message: "bug" }])
    })
  )
})

describe("a task whose reporter has been replaced", () => {
  const says = Effect.all([Task.report({ completed: 9 }), Task.warn("muted"), Task.skip(), Task.plan(["x"])])
  const recorded = Task.Reporter.layer(Sender.recorder<Task.Event>().sender)

  it.effect.each([
    ["muted", Task.Reporter.layerDrain],
    ["recorded", recorded]
  ] as const)("says nothing to the tree outside when it is %s", ([, layer]) =>
    Effect.gen(function* () {
      const remote = Task.mirror(Task.tree(Task.trackEffect(Effect.void, "remote")))
      const stream = Stream.runDrain(Task.trackStream(Stream.fromEffect(says), "stream"))
      const inner = Effect.provide(
        Effect.all([Task.plan(["y"]), Task.trackEffect(says, "step"), stream, remote]),
        layer
      )
      const outer = Effect.withSpan(Effect.andThen(Task.plan(["step"]), inner), "outer")
      const tree = yield* lastTree(Effect.provide(outer, Task.layerFromSpans()))
      expect(tree.tasks.map(({ label, outcome, progress, warnings }) => [label, progress, warnings, outcome])).toEqual([
        ["outer", undefined, undefined, "success"],
        ["step", undefined, undefined, "notRun"]
      ])
      expect(tree.counts).toEqual(counts({ success: 1, transient: 1, notRun: 1 }))
    })
  )
})
