// The retries that a job's Schedule grants, and its timeout.
import { expect, it } from "@effect/vitest"
import { Effect, Layer, Option, Schedule, Schema, type Scope } from "effect"
import { Activity, DurableClock, Workflow } from "effect/workflow"
import type { WorkflowEngine, WorkflowInstance } from "effect/workflow/WorkflowEngine"
import { type Sender, Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import type { Backend } from "../backends.ts"
import { collectLogs, hasStatus, Quota, reasonOf, until } from "../fixtures.ts"

type Body = Effect.Effect<unknown, Quota, WorkflowEngine | WorkflowInstance | Scope.Scope>

const quota = (limit = 1) => new Quota({ limit })

export const retries = (backend: Backend) => {
  const quietly = () => Layer.merge(backend(), collectLogs().layer)

  it.live("a retry keeps the checkpoint, and a watcher goes on to the last result", () =>
    Effect.gen(function* () {
      const Flaky = Job.make("Flaky", {
        progress: Schema.Int,
        output: Schema.Int,
        error: Quota,
        retry: Schedule.recurs(2)
      })
      const checkpoints: Array<number | undefined> = []
      const work = Flaky.toLayer((_, { attempt, checkpoint }) =>
        Sipper.gen(function* ({ send }: Sender.Sender<number>) {
          checkpoints.push(Option.getOrUndefined(checkpoint))
          yield* send(10 * attempt)
          return attempt === 1 ? yield* quota() : attempt === 2 ? yield* Effect.die("no disk") : attempt
        })
      )
      const id = yield* Flaky.start()
      expect(yield* Effect.provide(Flaky.watch(id), work)).toBe(3)
      expect(checkpoints).toEqual([undefined, 10, 20])
      const info = yield* Flaky.get(id)
      expect([info.attempt, "error" in info, "defect" in info]).toEqual([3, false, false])
    }).pipe(Effect.provide(quietly()))
  )

  it.live("a job waits for its retry as scheduled, with its failure to be seen, and the Schedule may refuse one", () =>
    Effect.gen(function* () {
      const Flaky = Job.make("Flaky", {
        payload: Schema.Int,
        error: Quota,
        retry: Schedule.spaced("1 day").pipe(
          Schedule.setInputType<Quota | Job.JobError>(),
          Schedule.while(({ input }) => input._tag === "Quota" && input.limit > 0)
        )
      })
      yield* Layer.build(Flaky.toLayer((limit) => Sipper.fail(quota(limit))))
      const id = yield* Flaky.start(5)
      expect(yield* hasStatus(Flaky, id, "scheduled")).toMatchObject({ attempt: 2, error: { limit: 5 } })
      yield* Flaky.cancel(id)
      expect(yield* Flaky.get(id)).not.toHaveProperty("error")
      expect(yield* Effect.flip(Flaky.watch(yield* Flaky.start(0)))).toEqual(quota(0))
    }).pipe(Effect.scoped, Effect.provide(quietly()))
  )

  it.live("a timeout stops each run, and the last one ends the job", () =>
    Effect.gen(function* () {
      const Slow = Job.make("Slow", { timeout: 20, retry: Schedule.recurs(1) })
      let stopped = 0
      yield* Layer.build(
        Slow.toLayer(() =>
          Sipper.fromEffect(
            Effect.ensuring(
              Effect.never,
              Effect.sync(() => stopped++)
            )
          )
        )
      )
      const id = yield* Slow.start()
      expect(yield* reasonOf(Slow.watch(id))).toEqual({
        _tag: "TimedOut",
        description: "The Slow job timed out: Its run took longer than 20ms"
      })
      expect([stopped, yield* Slow.get(id)]).toMatchObject([
        2,
        { status: "failed", defect: "Its run took longer than 20ms" }
      ])
    }).pipe(Effect.scoped, Effect.provide(quietly()))
  )

  /** Each step fails as often as it is told to, and `once` fails outside any step. */
  const makeSteps = () => {
    const log: Array<string> = []
    const act = (name: string, failures: number) =>
      Effect.suspend(
        () => (
          log.push(name),
          log.filter((each) => each === name).length <= failures ? Effect.fail(quota()) : Effect.void
        )
      )
    const step = (name: string, failures = 0) => Activity.make({ name, error: Quota, execute: act(name, failures) })
    return { log, step, once: act("plain", 1) }
  }

  const cases: Array<[string, (steps: ReturnType<typeof makeSteps>) => Body, string]> = [
    ["the step that failed", ({ step }) => Effect.all([step("a"), step("b", 1)]), "a b b"],
    [
      "no failure that Activity.retry got past",
      ({ step, once }) => Effect.all([Activity.retry(step("charge", 1), { times: 1 }), once]),
      "charge charge plain plain"
    ],
    [
      "only the last try of an Activity.retry",
      ({ step }) =>
        Activity.retry(step("a", 2), { schedule: Schedule.recurs(1) }).pipe(Effect.mapError(() => quota(2))),
      "a a a"
    ],
    [
      "no step that had a fallback",
      ({ step, once }) => Effect.all([Effect.catch(step("card", 1), () => step("bank")), once]),
      "card bank plain plain"
    ],
    ["a step whose error was changed", ({ step }) => Effect.mapError(step("a", 1), () => quota(2)), "a a"],
    [
      "a step whose failure another has reported",
      ({ step }) => Effect.tapError(step("a", 1), () => step("tell")),
      "a tell a"
    ],
    ["a step whose error became a defect", ({ step }) => Effect.orDie(step("a", 1)), "a a"],
    [
      "a step inside another",
      ({ step }) => Activity.make({ name: "outer", error: Quota, execute: Effect.andThen(step("a"), step("b", 1)) }),
      "a b b"
    ],
    [
      "all that failed together",
      ({ log }) => {
        const execute = Effect.gen(function* () {
          if (log.push("x") <= 3)
            yield* Effect.andThen(
              until(Effect.void, () => log.length >= 3),
              quota()
            )
        })
        return Effect.forEach(["a", "b", "c"], (name) => Activity.make({ name, error: Quota, execute }), {
          concurrency: 3
        })
      },
      "x x x x x x"
    ],
    [
      "a step inside another, whose failure a third has reported",
      ({ step }) =>
        Activity.make({ name: "outer", error: Quota, execute: Effect.tapError(step("a", 1), () => step("tell")) }),
      "a tell a"
    ],
    [
      "a step whose error is no object",
      ({ step, once }) =>
        Activity.make({ name: "a", error: Schema.String, execute: Effect.mapError(once, () => "no") }).pipe(
          Effect.tapError(() => step("tell")),
          Effect.orDie
        ),
      "plain tell plain"
    ],
    [
      "no step whose fallback was a wait",
      ({ step, once }) =>
        Effect.all([
          Effect.catch(step("card", 1), () => DurableClock.sleep({ name: "wait", duration: 1, inMemoryThreshold: 0 })),
          once
        ]),
      "card plain plain"
    ],
    [
      "a step whose text another error holds",
      ({ step, once }) =>
        Activity.make({ name: "a", error: Schema.String, execute: Effect.mapError(once, () => "no") }).pipe(
          Effect.catch((cause) => Effect.andThen(step("tell"), Effect.die(new Error("It failed", { cause }))))
        ),
      "plain tell plain"
    ],
    ["a race of steps that was lost", ({ step }) => Activity.raceAll("race", [step("a", 1)]), "a a"],
    [
      "no compensation",
      ({ step }) =>
        Effect.all([Workflow.withCompensation(step("book"), () => Effect.orDie(step("undo"))), step("pay", 1)]),
      "book pay pay"
    ]
  ]

  it.live("a retry runs again only the step whose failure ended the run", () =>
    Effect.gen(function* () {
      const Steps = Job.make("Steps", { payload: Schema.Int, error: Quota, retry: Schedule.recurs(1) })
      const steps = cases.map(makeSteps)
      yield* Layer.build(Steps.toLayer((n) => Sipper.fromEffect(Effect.asVoid(cases[n]![1](steps[n]!)))))
      const ids = yield* Steps.startMany(cases.map((_, payload) => ({ payload })))
      const ends = yield* Effect.forEach(ids, (id) => Effect.exit(Steps.watch(id)))
      expect(cases.map(([name], n) => [name, ends[n]!._tag, steps[n]!.log.join(" ")])).toEqual(
        cases.map(([name, , log]) => [name, "Success", log])
      )
    }).pipe(Effect.scoped, Effect.provide(quietly()))
  )

  it.live("compensations run once, at the last failure", () =>
    Effect.gen(function* () {
      const Trip = Job.make("Trip", { error: Quota, retry: Schedule.recurs(2) })
      const { log, step } = makeSteps()
      const body = Effect.andThen(
        Workflow.withCompensation(step("book"), () => Effect.orDie(step("undo"))),
        step("pay", 9)
      )
      const id = yield* Trip.start()
      yield* Effect.provide(
        Effect.flip(Trip.watch(id)),
        Trip.toLayer(() => Sipper.fromEffect(body))
      )
      expect(log).toEqual(["book", "pay", "pay", "pay", "undo"])
    }).pipe(Effect.provide(quietly()))
  )

  it.live(
    "retry goes on from the failed step with a new Schedule, but from nothing after a compensation or a success",
    () =>
      Effect.gen(function* () {
        const Trip = Job.make("Trip", { payload: Schema.Boolean, error: Quota, retry: Schedule.recurs(1) })
        let { log, step } = makeSteps()
        const book = (undoes: boolean) =>
          undoes ? Workflow.withCompensation(step("book"), () => Effect.orDie(step("undo"))) : step("book")
        yield* Layer.build(Trip.toLayer((undoes) => Sipper.fromEffect(Effect.andThen(book(undoes), step("pay", 3)))))
        const again = (id: string) => Effect.all([Effect.exit(Trip.watch(id)), Trip.retry(id), Trip.watch(id)])

        const id = yield* Trip.start(false)
        yield* again(id)
        expect([log.join(" "), (yield* Trip.get(id)).attempt]).toEqual(["book pay pay pay pay", 4])
        yield* again(id)
        expect(log.slice(5)).toEqual(["book", "pay"])
        ;({ log, step } = makeSteps())
        yield* again(yield* Trip.start(true))
        expect(log.join(" ")).toBe("book pay pay undo book pay pay")
      }).pipe(Effect.scoped, Effect.provide(quietly()))
  )
}
