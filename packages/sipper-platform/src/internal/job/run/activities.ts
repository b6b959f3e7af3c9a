// An activity is run until its result is stored. From then on, every run reads that result.
import { WithTransaction } from "effect/cluster/ClusterSchema"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type * as Activity from "effect/workflow/Activity"
import * as Workflow from "effect/workflow/Workflow"
import { type Encoded, WorkflowInstance } from "effect/workflow/WorkflowEngine"
import { untilRefused } from "../outage.ts"
import type { Parts } from "../parts.ts"
import { activityKey } from "../store/stepKeys.ts"
import { type Change, type StoreEffect, StoreError } from "../store/store.ts"
import { activityExits } from "./exits.ts"
import type { Gate } from "./gate.ts"
import { holds, type Lease } from "./lease.ts"
import type { Writer } from "./writer.ts"

type Outcome = Workflow.Result<unknown, unknown>

export interface ActivityParts {
  readonly lease: Lease
  readonly writer: Writer
  readonly gate: Gate
  /** How many finalizers the run has added. */
  readonly finalizers: () => number
  readonly onDelivered: (key: string) => void
}

export const makeActivities = (
  { store }: Parts,
  { lease, writer, gate, finalizers, onDelivered }: ActivityParts
): Encoded["activityExecute"] => {
  const readStep = (key: string) => writer.patiently(store.step(lease.job.serial, key))

  const complete = (exit: string): Effect.Effect<Outcome> =>
    Effect.map(activityExits.decode(exit), (decoded) => new Workflow.Complete({ exit: decoded }))

  /** In a transaction, only a step that succeeds keeps its writes. An error in one would also keep us from storing it. */
  const inSavepoint = (execute: Effect.Effect<Outcome>): StoreEffect<Outcome> =>
    Effect.suspend(() => {
      let undone: Outcome | undefined
      const undoUnlessSuccess = (outcome: Outcome): StoreEffect<Outcome> => {
        if (outcome._tag === "Complete" && Exit.isSuccess(outcome.exit)) return Effect.succeed(outcome)
        undone = outcome
        return Effect.fail(new StoreError({ cause: outcome }))
      }
      return Effect.catch(store.withWork(Effect.flatMap(execute, undoUnlessSuccess)), (error) =>
        undone ? Effect.succeed(undone) : Effect.fail(error)
      )
    })

  /** Gives `undefined` if the run lost its job before the result was stored. */
  const runAndStore = (activity: Activity.Any, key: string, caller: WorkflowInstance["Service"]) =>
    Effect.gen(function* () {
      // The waits inside count as the job's, so that an answer to one of them wakes it.
      const { workflow, executionId, awaitedDeferreds } = caller
      const execute = Effect.provideService(
        Workflow.intoResult(Effect.interruptible(activity.executeEncoded as Effect.Effect<unknown, unknown>)),
        WorkflowInstance,
        WorkflowInstance.initial(workflow, executionId, { awaitedDeferreds })
      )
      const outcome: Outcome = yield* (yield* store.isInside) ? inSavepoint(execute) : execute
      if (outcome._tag === "Suspended") return outcome
      const step = { key, exit: yield* activityExits.encode(outcome.exit), dueAt: null }
      const add = (job: Change): Change => ({
        ...job,
        steps: [step],
        unconfirmed: [...new Set([...job.unconfirmed, key])]
      })
      return holds(lease, yield* writer.write(add, step.exit.length)) ? outcome : undefined
    }).pipe(Effect.uninterruptible)

  /** The activity's own writes and its result commit together, or not at all. */
  const inTransaction = (key: string, work: StoreEffect<Outcome | undefined>): StoreEffect<Outcome | undefined> =>
    Effect.gen(function* () {
      // An earlier try may have committed though its answer was lost. The write waits for that try's lock.
      const found = holds(lease, yield* writer.write()) ? yield* readStep(key) : undefined
      if (!found) return undefined
      if (found.exit !== null) return yield* complete(found.exit)
      return yield* store.withWork(Effect.tap(work, (outcome) => (outcome ? Effect.void : Effect.interrupt)))
    }).pipe(untilRefused)

  return Effect.fnUntraced(function* (activity, attempt) {
    const key = activityKey(activity.name, attempt)
    const deliver = Effect.sync(() => onDelivered(key))
    const found = yield* Effect.orDie(readStep(key))
    if (found && found.exit !== null) {
      // After a yield the fiber has a full turn, so nothing comes between the result and its compensation.
      return yield* complete(found.exit).pipe(Effect.tap(Effect.yieldNow), Effect.tap(deliver))
    }
    // A finalizer that was added to undo this step must be on record before the step starts.
    const isOnRecord = !found || gate.phase !== "working" || found.finalizers >= finalizers()
    if (!(yield* gate.admits(isOnRecord ? found : yield* Effect.orDie(writer.write())))) return yield* gate.block

    const work = runAndStore(activity, key, yield* WorkflowInstance)
    const needsTransaction = Context.get(activity.annotations, WithTransaction) && !(yield* store.isInside)
    // It has a fiber of its own, because a finalizer's fiber has been interrupted already.
    const outcome = yield* Effect.acquireUseRelease(
      Effect.forkChild(Effect.orDie(needsTransaction ? inTransaction(key, work) : work)),
      Fiber.join,
      // A caller that the work itself has interrupted, as in a race, wants no compensation for the step.
      (fiber, exit) =>
        Effect.andThen(Fiber.interrupt(fiber), Exit.isFailure(exit) && gate.phase === "working" ? deliver : Effect.void)
    )
    if (!outcome) return yield* gate.block
    return yield* Effect.as(outcome._tag === "Complete" ? deliver : Effect.void, outcome)
  })
}
