import { describe, expect, it } from "@effect/vitest"
import { Effect, Schedule } from "effect"
import { Progress, Sender, Sipper, Task } from "sipper"
import { script } from "../progress/script.ts"
import { heard, snapshots, story } from "./fixtures.ts"

/** Fails with "error 1", "error 2" and so on, `failures` times. */
const flaky = (failures: number) => {
  let calls = 0
  return Effect.suspend(() => (++calls <= failures ? Effect.fail(`error ${calls}`) : Effect.succeed(calls)))
}

const storyOf = <A, E>(effect: Effect.Effect<A, E>) =>
  Effect.map(heard(Task.trackEffect(effect, "a")), (events) => story(events).slice(1))

describe("Task.retry", () => {
  it.effect("tells the task of each attempt, its wait and its reason", () =>
    Effect.gen(function* () {
      expect(yield* storyOf(Task.retry(flaky(2), Schedule.exponential(100)))).toEqual([
        "a tries 2 in 100 ms: error 1",
        "a tries 3 in 200 ms: error 2",
        "a success"
      ])
    })
  )

  const policies: Record<string, Effect.Retry.Options<string>> = {
    times: { times: 1 },
    "no times": { times: 0 },
    while: { while: (error) => error !== "error 3" },
    "until, as an Effect": { until: (error) => Effect.succeed(error === "error 2") },
    "all of them": { schedule: Schedule.recurs(3), times: 2, while: () => true, until: () => false },
    "a schedule that ends first": { schedule: Schedule.recurs(1), times: 5 },
    nothing: {}
  }
  it.effect.each(Object.keys(policies))(
    "does as Effect.retry does, and tells of no retry that never comes: %s",
    (name) =>
      Effect.gen(function* () {
        const result = yield* Effect.result(Effect.retry(flaky(5), policies[name]!))
        expect(yield* Effect.result(Task.retry(flaky(5), policies[name]!))).toEqual(result)
        const calls = result._tag === "Success" ? result.success : Number(result.failure.slice(-1))
        expect(yield* storyOf(Task.retry(flaky(5), policies[name]!))).toHaveLength(calls)
      })
  )

  it.effect("gives the reason with its causes, and ends a line that the failed attempt left open", () =>
    Effect.gen(function* () {
      const failing = Effect.andThen(Task.write("half"), Effect.fail(new Error("no answer", { cause: "ECONNRESET" })))
      expect((yield* storyOf(failing.pipe(Task.retry(($) => $(Schedule.recurs(1)))))).slice(0, 4)).toEqual([
        "a logged half",
        "a logged \n",
        "a tries 2 in 0 ms: no answer: ECONNRESET",
        "a logged half"
      ])
    })
  )

  it.effect("leaves a sipper a sipper", () =>
    Effect.gen(function* () {
      const work = flaky(1)
      const sipper = Sipper.flatMap(script({ completed: 1 }), () => Sipper.fromEffect(work)).pipe(
        Task.retry({ times: 1 })
      )
      expect(yield* Sipper.runCollect(sipper)).toEqual({ progress: [{ completed: 1 }, { completed: 1 }], output: 2 })
    })
  )

  it.effect("works inside the sender of a sum", () =>
    Effect.gen(function* () {
      const saving = Sender.make(() => Effect.orDie(Task.retry(flaky(1), { times: 1 })))
      const child = script({ completed: 0, total: 2 }, { completed: 1, total: 2 })
      yield* Sipper.run(
        Progress.phases({ a: 1 }, (phase) => phase("a", child)),
        saving
      )
      expect(
        yield* Sipper.run(
          Progress.forEach([child], (each) => each),
          saving
        )
      ).toHaveLength(1)
    })
  )

  it.effect("follows the failed attempt's log in a mirror", () =>
    Effect.gen(function* () {
      const attempt = Effect.andThen(Effect.delay(Task.log("tried"), 50), flaky(1))
      const remote = Task.tree(attempt.pipe(Task.retry(Schedule.spaced(500)), Task.trackEffect("a")))
      expect(story(yield* heard(Task.mirror(remote))).slice(1, 4)).toEqual([
        "a logged tried",
        "a tries 2 in 450 ms: error 1",
        "a logged tried"
      ])
    })
  )

  it.effect("is in a tree, and in its mirror, with the time when the wait is over", () =>
    Effect.gen(function* () {
      const work = () => flaky(1).pipe(Effect.delay(200), Task.retry(Schedule.spaced(500)), Task.trackEffect("a"))
      for (const watched of [work(), Task.mirror(Task.tree(work()))]) {
        const { attempt, retry } = (yield* snapshots(watched, 600)).at(-1)!.tasks[0]!
        expect({ attempt, retry }).toEqual({ attempt: 2, retry: { message: "error 1", dueMillis: 700 } })
      }
    })
  )
})
