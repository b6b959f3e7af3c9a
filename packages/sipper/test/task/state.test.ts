import { describe, expect, it } from "@effect/vitest"
import { Clock, Context, Effect } from "effect"
import { Sipper, Task } from "sipper"
import { servicesFor } from "../../src/internal/task/services.ts"
import { countEnded } from "../../src/internal/task/stage.ts"
import { asInterrupted, TreeState } from "../../src/internal/task/state.ts"

const newState = Effect.map(Clock.Clock, (clock) => new TreeState(clock))

describe("the state of a tree", () => {
  it.effect("counts every task by its stage, those that the tree omits too", () =>
    Effect.map(newState, (state) => {
      for (let id = 0; id < 1000; id++) state.start(id, undefined, "a")
      for (let id = 0; id < 700; id++)
        state.end(id, id < 10 ? "failure" : id < 30 ? "interrupted" : "success", undefined)
      const snapshot = state.takeSnapshot()
      expect(snapshot.counts).toEqual({ running: 300, failure: 10, interrupted: 20, success: 670 })
      expect([snapshot.tree.omitted, countEnded(snapshot.counts)]).toEqual([800, 700])

      const { counts, tree } = asInterrupted(snapshot)
      expect(counts).toEqual({ running: 0, failure: 10, interrupted: 320, success: 670 })
      expect(new Set(tree.tasks.map((task) => task.outcome))).toEqual(new Set(["interrupted"]))
    })
  )

  it.effect("counts an end once, and none of a task that never started", () =>
    Effect.map(newState, (state) => {
      state.start(1, undefined, "a")
      for (const id of [1, 1, 2]) state.end(id, "failure", "no")
      expect(state.takeSnapshot().counts).toEqual({ running: 0, failure: 1, interrupted: 0, success: 0 })
    })
  )

  it.effect("signals the first change after each snapshot, and no other", () =>
    Effect.gen(function* () {
      const state = yield* newState
      let signals = 0
      const services = servicesFor(
        state,
        Effect.sync(() => signals++)
      )
      const { send } = Context.get(services, Task.Reporter)
      yield* send({ _tag: "Started", id: 1, label: "a" })
      yield* send({ _tag: "Advanced", id: 1, progress: { completed: 1 } })
      expect(signals).toBe(1)
      state.takeSnapshot()
      yield* send({ _tag: "Advanced", id: 1, progress: { completed: 2 } })
      yield* send({ _tag: "Ended", id: 1, outcome: "success" })
      expect(signals).toBe(2)
    })
  )

  it.effect("does not take an unknown event for a task that has started", () =>
    Effect.gen(function* () {
      const unknown = Task.Reporter.send({ _tag: "Logged", id: 1 } as unknown as Task.Event)
      expect((yield* Sipper.runCollect(Task.tree(unknown))).progress).toEqual([{ tasks: [], omitted: 0 }])
    })
  )
})
