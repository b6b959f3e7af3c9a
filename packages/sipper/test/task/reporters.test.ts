import { describe, expect, it } from "@effect/vitest"
import { Effect, Layer, Stream } from "effect"
import { Sender, Task } from "sipper"
import { watchTasks } from "sipper/internal/task"
import { counts, lastTree, story, storyOf } from "./fixtures.ts"

const job = Task.trackEffect(Effect.all([Task.report({ completed: 1 }), Task.log("line")]), "a")
const whole = ["start a", "a at 1", "a success"]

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
  ] as const)("lets a tree outside %s see progress and notes", ([, layer]) =>
    Effect.map(lastTree(Effect.provide(job, layer)), ({ tasks }) =>
      expect(tasks).toMatchObject([{ progress: { completed: 1 }, log: ["line"], outcome: "success" }])
    )
  )

  it.effect("works beside a display, in either order", () =>
    Effect.forEach([false, true], (reversed) =>
      Effect.gen(function* () {
        const { events, sender } = Sender.recorder<Task.Event>()
        const outside = Sender.recorder<Task.Event>()
        let shown: Task.Tree | undefined
        const [display, added] = [
          Layer.effectContext(watchTasks({ onSnapshot: (tree) => (shown = tree) })),
          Task.addReporter(sender)
        ]
        yield* job.pipe(
          Effect.provide(reversed ? [added, display] : [display, added]),
          Effect.provide(Task.Reporter.layer(outside.sender))
        )
        expect([story(events), story(outside.events)]).toEqual([whole, whole])
        expect(shown?.tasks).toMatchObject([{ log: ["line"], outcome: "success" }])
      })
    )
  )

  it.effect("does not hear of the tasks of its own sender", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      const tracking = Sender.make((event: Task.Event) => Task.trackEffect(sender.send(event), "send"))
      yield* lastTree(Effect.provide(job, Task.addReporter(tracking)))
      expect(story(events)).toEqual(whole)
    })
  )

  it.effect("gives each event once when a display's layer is built on another such layer", () =>
    Effect.gen(function* () {
      const [outer, inner] = [Sender.recorder<Task.Event>(), Sender.recorder<Task.Event>()]
      const display = Layer.provide(
        Layer.effectContext(watchTasks({ onSnapshot: () => {} })),
        Task.addReporter(inner.sender)
      )
      yield* job.pipe(Effect.provide(display), Effect.provide(Task.addReporter(outer.sender)))
      expect([story(outer.events), story(inner.events)]).toEqual([whole, whole])
    })
  )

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
      expect(tree.tasks.map(({ label, progress, skipped, warnings }) => [label, progress, warnings, skipped])).toEqual([
        ["outer", undefined, undefined, undefined],
        ["step", undefined, undefined, true]
      ])
      expect(tree.counts).toEqual(counts({ success: 1, transient: 1, skipped: 1 }))
    })
  )
})
