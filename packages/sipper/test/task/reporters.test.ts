import { describe, expect, it } from "@effect/vitest"
import { Effect, Layer } from "effect"
import { Sender, Task } from "sipper"
import { watchTasks } from "sipper/internal/task"
import { lastTree, story, storyOf } from "./fixtures.ts"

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
        const [display, added] = [Layer.effectContext(watchTasks((tree) => (shown = tree))), Task.addReporter(sender)]
        yield* job.pipe(
          Effect.provide(reversed ? [added, display] : [display, added]),
          Effect.provide(Task.Reporter.layer(outside.sender))
        )
        expect([story(events), story(outside.events)]).toEqual([whole, whole])
        expect(shown?.tasks).toMatchObject([{ log: ["line"], outcome: "success" }])
      })
    )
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
