import { describe, expect, expectTypeOf, it } from "@effect/vitest"
import { Data, Deferred, Effect, Exit, Fiber, Scheduler, Stream } from "effect"
import { TestClock } from "effect/testing"
import { type Progress, Sender, Sipper, Task } from "sipper"
import { idsOf, sending, steady, story, storyOf } from "./fixtures.ts"

const figures = [{ completed: 1 }, { completed: 2 }]

describe("Task.track", () => {
  it.effect("reports a start, each advance and an end, on every face", () =>
    Effect.gen(function* () {
      const tracked = Task.track(sending(figures), "a")
      const expected = ["start a", "a at 1", "a at 2", "a success"]
      expect(yield* storyOf(Sipper.output(tracked))).toEqual(expected)
      expect(yield* storyOf(Stream.runDrain(tracked))).toEqual(expected)
      expect(yield* storyOf(Sipper.runCollect(tracked))).toEqual(expected)
    })
  )

  it.effect("leaves the progress and the output alone, with a reporter or without", () =>
    Effect.gen(function* () {
      const run = Sipper.runCollect(sending(figures).pipe(Task.track("a")))
      const expected = { progress: figures, output: "output" }
      expect(yield* run).toEqual(expected)
      expect(yield* Effect.provide(run, Task.Reporter.layer(Sender.recorder<Task.Event>().sender))).toEqual(expected)
    })
  )

  it("keeps the sipper's type and adds no requirement", () => {
    type Files = Progress.Progress & { readonly file: string }
    const sipper = Sipper.make((_sender: Sender.Sender<Files>) => Effect.as(Effect.fail("e" as const), 1))
    expectTypeOf(sipper.pipe(Task.track("a"))).toEqualTypeOf<Sipper.Sipper<number, Files, "e">>()
    // @ts-expect-error the progress is not a Progress
    Task.track(Sipper.mapProgress(sipper, String), "a")
  })

  it.effect("gives each run an id of its own", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      const task = Task.trackEffect(Effect.void, "a")
      yield* Effect.all([task, task, Task.track(sending([]), "a")]).pipe(Effect.provide(Task.Reporter.layer(sender)))
      expect(idsOf(events).size).toBe(3)
    })
  )

  it.effect("nests across fibers, and a sibling is not a child", () =>
    Effect.gen(function* () {
      const forked = Effect.flatMap(Effect.forkChild(Task.track(sending([]), "b")), Fiber.join)
      const events = yield* storyOf(Effect.all([Task.trackEffect(forked, "a"), Task.trackEffect(Effect.void, "c")]))
      expect(events).toEqual(["start a", "start b under a", "b success", "a success", "start c", "c success"])
    })
  )

  class Offline extends Data.TaggedError("Offline") {}
  const hostile = {
    get message(): string {
      throw new Error("getter")
    }
  }

  it.effect.each<readonly [string, Effect.Effect<never, unknown>, string]>([
    ["an Error", Effect.fail(new Error("boom")), "a failure: boom"],
    ["a string", Effect.fail("no"), "a failure: no"],
    ["a tagged error with no message", Effect.fail(new Offline()), "a failure: Offline"],
    ["a plain value", Effect.fail({ code: 7 }), 'a failure: {"code":7}'],
    ["a message that throws", Effect.fail(hostile), "a failure: unknown error"],
    ["a defect", Effect.die(new RangeError("bug")), "a failure: bug"],
    ["an interruption", Effect.interrupt, "a interrupted"]
  ])("ends after %s", ([, work, end]) =>
    Effect.gen(function* () {
      expect(yield* storyOf(Task.trackEffect(work, "a"))).toEqual(["start a", end])
    })
  )

  it.effect("passes the failure on", () =>
    Effect.gen(function* () {
      const reporter = Task.Reporter.layer(Sender.recorder<Task.Event>().sender)
      const exit = yield* Effect.fail("no").pipe(Task.trackEffect("a"), Effect.provide(reporter), Effect.exit)
      expect(exit).toEqual(Exit.fail("no"))
    })
  )

  it.effect("ends as interrupted when its consumer leaves", () =>
    Effect.gen(function* () {
      const events = yield* storyOf(Task.track(sending(figures, 1000), "a").pipe(Stream.take(1), Stream.runDrain))
      expect(events).toEqual(["start a", "a at 1", "a interrupted"])
    })
  )

  it.effect("ends exactly once, at whichever step it is interrupted", () =>
    Effect.gen(function* () {
      const outcomes = new Set<string | undefined>()
      for (let steps = 0; steps < 120; steps++) {
        const { events, sender } = Sender.recorder<Task.Event>()
        const fiber = yield* Task.track(sending(figures), "a").pipe(
          Effect.provideService(Task.Reporter, sender),
          Effect.provideService(Scheduler.MaxOpsBeforeYield, 3),
          Effect.forkChild
        )
        for (let step = 0; step < steps; step++) yield* Effect.yieldNow
        yield* Fiber.interrupt(fiber)
        expect(events.map((event) => event._tag).join()).toMatch(/^(Started,(Advanced,)*Ended)?$/)
        outcomes.add(story(events).at(-1))
      }
      expect([...outcomes]).toEqual([undefined, "a interrupted", "a success"])
    })
  )

  it.effect("reports nothing after its end, even from a fiber that is in the middle of a send", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Task.Event>()
      const entered = yield* Deferred.make<void>()
      const slow = Sender.make((event: Task.Event) =>
        event._tag === "Advanced"
          ? Deferred.succeed(entered, undefined).pipe(Effect.andThen(Effect.delay(sender.send(event), 10)))
          : sender.send(event)
      )
      const leaky = Sipper.gen(function* (out: Sender.Sender<Progress.Progress>) {
        yield* Effect.forkDetach(Effect.forEach(figures, (figure) => out.send(figure)))
        yield* Deferred.await(entered)
      })
      const fiber = yield* Task.track(leaky, "a").pipe(
        Effect.provide(Task.Reporter.layer(slow)),
        steady,
        Effect.forkChild
      )
      yield* Deferred.await(entered)
      yield* TestClock.adjust(100)
      yield* Fiber.join(fiber)
      expect(story(events)).toEqual(["start a", "a at 1", "a success"])
    })
  )

  it.effect("stacks 20,000 deep", () =>
    Effect.gen(function* () {
      let sipper = sending([{ completed: 1 }])
      for (let depth = 0; depth < 20_000; depth++) sipper = Task.track(sipper, "a")
      expect(yield* storyOf(sipper)).toHaveLength(60_000)
    })
  )
})
