// Effect's cluster and workflow engine, as far as jobs use them. They queue a job, place it on a runner, and deliver it
// again after a crash.
//
// One workflow carries every kind of job, and its payload only points to the store. The engine fails a message for good
// if the runner lacks its workflow or cannot decode it, and a job in that position should wait instead.
import { EntityAddress } from "effect/cluster/EntityAddress"
import * as EntityId from "effect/cluster/EntityId"
import * as EntityType from "effect/cluster/EntityType"
import { MessageStorage } from "effect/cluster/MessageStorage"
import { Sharding } from "effect/cluster/Sharding"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import * as Scope from "effect/Scope"
import * as DurableDeferred from "effect/workflow/DurableDeferred"
import * as Workflow from "effect/workflow/Workflow"
import { WorkflowEngine, type WorkflowInstance } from "effect/workflow/WorkflowEngine"
import { describe } from "./error.ts"
import { briefly } from "./outage.ts"
import { type State, StoreError } from "./store/store.ts"
import { transactionOf, type Transactions } from "./store/transactions.ts"

/** A job that the engine has placed on this runner. */
export interface Delivery {
  readonly name: string
  readonly serial: number
  readonly executionId: string
}

export interface Engine {
  /** Queues the job that `insert` stores, in one transaction with it. */
  readonly submit: (
    name: string,
    executionId: string,
    insert: Effect.Effect<number | undefined, StoreError>
  ) => Effect.Effect<void, StoreError>
  /** Handles this runner's jobs. If `handle` is interrupted, the job is delivered again. */
  readonly register: (
    handle: (delivery: Delivery) => Effect.Effect<void, never, WorkflowInstance>
  ) => Effect.Effect<void, never, Scope.Scope>
  /** Stores a cancel with `write`. If finalizers are due, the same transaction wakes a job that waits durably. */
  readonly cancel: (
    executionId: string,
    write: Effect.Effect<State | undefined, StoreError>
  ) => Effect.Effect<State | undefined, StoreError>
  /** Whether the job is still this runner's. */
  readonly isLocal: (executionId: string) => boolean
  /** Deletes what the engine holds for a job: its message, its activities' results and its timers. */
  readonly forget: (executionId: string) => Effect.Effect<void, StoreError>
}

const workflowName = "sipper/Job"

/** The names that `ClusterWorkflowEngine` gives its entities. */
const entityTypes = [`Workflow/${workflowName}`, "Workflow/-/DurableClock"]

/** The names of the durable deferreds that wake a job. A deferred completes once, so each cause has its own. */
const signals = { committed: "sipper/committed", cancelled: "sipper/cancelled" }

/** For a run that is about to wait durably. The engine would lose a cancel's signal that came before it stored the wait. */
export const expectCancel = (workflow: WorkflowInstance["Service"]): void =>
  void workflow.awaitedDeferreds.set(signals.cancelled, 1)

export const makeEngine = ({
  together,
  afterCallersCommit
}: Transactions): Effect.Effect<Engine, never, WorkflowEngine | Sharding | MessageStorage | Scope.Scope> =>
  Effect.gen(function* () {
    const layerScope = yield* Effect.scope
    const engine = yield* WorkflowEngine
    const sharding = yield* Sharding
    const storage = yield* MessageStorage
    const atomically = transactionOf(storage)
    const workflow = Workflow.make(workflowName, {
      payload: { name: Schema.String, serial: Schema.Int },
      idempotencyKey: ({ serial }) => String(serial)
    })
    const shardOf = (executionId: string) => sharding.getShardId(EntityId.make(executionId), "default")

    /** Has the job's runner read its messages, and deliver the job again if it waits durably. */
    const wake = (executionId: string, signal: string): Effect.Effect<void> =>
      engine.deferredDone(DurableDeferred.make(signal), {
        workflowName,
        executionId,
        deferredName: signal,
        exit: Exit.void
      })

    // The engine knows nothing of a caller's transaction, so it tells the runner of a job before the job can be read. A
    // second message has the runner look again and not wait for its next poll.
    const wakeAfterCommit = (executionId: string): Effect.Effect<void> =>
      wake(executionId, signals.committed).pipe(
        Effect.catchDefect((defect) => Effect.logWarning(`A job's runner could not be told: ${describe(defect)}`)),
        Effect.forkIn(layerScope),
        Effect.asVoid,
        afterCallersCommit
      )

    return {
      cancel: (executionId, write) =>
        Effect.gen(function* () {
          const state = yield* write
          // The engine would try for ever to store the signal.
          if (state && state.finalizers > 0 && Option.isNone(yield* briefly(wake(executionId, signals.cancelled)))) {
            return yield* new StoreError({ cause: "The message for the job's runner could not be stored" })
          }
          return state
        }).pipe(atomically),

      submit: (name, executionId, insert) =>
        insert.pipe(
          Effect.tap((serial) =>
            serial === undefined
              ? Effect.void
              : engine.execute(workflow, { executionId, payload: { name, serial }, discard: true, detached: true })
          ),
          atomically,
          together,
          Effect.flatMap((serial) => (serial === undefined ? Effect.void : wakeAfterCommit(executionId)))
        ),

      register: (handle) =>
        Effect.acquireRelease(Scope.make(), (scope, exit) =>
          // To close this scope is to wait `entityTerminationTimeout` for the jobs to end, though their work has been
          // stopped. So nobody waits for it. `Sharding` closes next, ends that wait, and hands the jobs on.
          Effect.forkDetach(Scope.close(scope, exit), { startImmediately: true })
        ).pipe(
          Effect.flatMap((scope) =>
            engine
              .register(workflow, (payload, executionId) => handle({ ...payload, executionId }))
              .pipe(Scope.provide(scope))
          )
        ),

      isLocal: (executionId) => sharding.hasShardId(shardOf(executionId)),

      forget: (executionId) =>
        Effect.forEach(
          entityTypes,
          (type) =>
            storage.clearAddress(
              new EntityAddress({
                entityType: EntityType.make(type),
                entityId: EntityId.make(executionId),
                shardId: shardOf(executionId)
              })
            ),
          { discard: true }
        ).pipe(Effect.mapError((cause) => new StoreError({ cause })))
    }
  })
