import { describe, expect, it } from "@effect/vitest"
import { Effect, Exit, Fiber, Latch } from "effect"
import { TestClock } from "effect/testing"
import { Sender, Sipper, Task } from "sipper"
import { sending, steady, story, storyOf } from "./fixtures.ts"

const trees = <A, E>(lists: ReadonlyArray<ReadonlyArray<Task.Entry>>, end: Effect.Effect<A, E>, omitted = 0) =>
  Sipper.gen(function* (sender: Sender.Sender<Task.Tree>) {
    for (const tasks of lists) yield* sender.send({ tasks, omitted })
    return yield* end
  })

const mirrored = (...lists: ReadonlyArray<ReadonlyArray<Task.Entry>>) => storyOf(Task.mirror(trees(lists, Effect.void)))

const a = { id: 1, label: "a" }
const b = { id: 2, parentId: 1, label: "b" }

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

  it.effect("ends as interrupted a task that is omitted with no counts, and one still open at the end", () =>
    Effect.gen(function* () {
      const events = yield* storyOf(Task.mirror(trees([[a, b], [a]], Effect.void, 1)))
      expect(events).toEqual(["start a", "start b under a", "b interrupted", "a interrupted"])
    })
  )

  it.effect("does not take the tasks of a lost run for successes", () =>
    Effect.gen(function* () {
      const events = yield* mirrored([a], [{ id: 7, label: "again", outcome: "success" }])
      expect(events).toEqual(["start a", "start again", "a interrupted", "again success"])
    })
  )

  it.effect("gives two mirrors of the same ids tasks of their own", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      const mirror = Task.mirror(trees([[a]], Effect.void))
      yield* Effect.all([mirror, mirror], { concurrency: 2 }).pipe(Effect.provide(Task.Reporter.layer(sender)))
      expect(new Set(events.map((event) => event.id)).size).toBe(2)
    })
  )

  it.effect("takes an id that is used again after a restart for a new task", () =>
    Effect.gen(function* () {
      const events = yield* mirrored([{ ...a, outcome: "success" }], [a])
      expect(events).toEqual(["start a", "a success", "start a", "a interrupted"])
    })
  )

  it.effect("makes do with a malformed tree", () =>
    Effect.gen(function* () {
      const events = yield* mirrored([b, { ...a, parentId: 2 }, a])
      expect(events).toEqual(["start b", "start a under b", "a interrupted", "b interrupted"])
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
      expect(story(events)).toEqual(["start a", "start b under a", "b interrupted", "a interrupted"])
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
