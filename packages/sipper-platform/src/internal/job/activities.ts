// The engine runs an activity in a fiber of its own. When the activity's caller is interrupted, that fiber is told later
// through the database, and at shutdown it is not told at all. A job needs its activities to stop when it stops.
import { WithTransaction } from "effect/cluster/ClusterSchema"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import * as Workflow from "effect/workflow/Workflow"
import { type WorkflowEngine, WorkflowInstance } from "effect/workflow/WorkflowEngine"

/** Runs an effect that the scope's closing interrupts too, and gives its exit. */
export const exitWithin = <A, E, R>(
  scope: Scope.Scope,
  effect: Effect.Effect<A, E, R>
): Effect.Effect<Exit.Exit<A, E>, never, R> =>
  Effect.acquireUseRelease(Effect.forkIn(effect, scope, { startImmediately: true }), Fiber.await, Fiber.interrupt)

type EffectEngine = WorkflowEngine["Service"]

const suspend = (): Effect.Effect<never, never, WorkflowInstance> => WorkflowInstance.use(Workflow.suspend)

/** A copy of the activity that runs another effect, under the same name and Schemas. */
const doing = <A extends object>(activity: A, executeEncoded: Effect.Effect<unknown, unknown, unknown>): A =>
  Object.assign(Object.create(activity), { executeEncoded })

/**
 * The engine, but an interrupted caller interrupts its activity at once, and waits for its finalizers. An activity also
 * keeps its result until the database answers: the engine tries to store one for under a second, and then never replies.
 */
export const withScopedActivities = (engine: EffectEngine, databaseAnswers: Effect.Effect<unknown>): EffectEngine => ({
  ...engine,
  activityExecute: (activity, attempt) =>
    Effect.scopedWith((scope) => {
      // The engine repeats an activity whose transaction fails, and nothing would answer inside that transaction.
      const hold = Context.get(activity.annotations, WithTransaction) ? Effect.void : databaseAnswers
      const held = Effect.flatten(Effect.tap(Effect.exit(activity.executeEncoded), hold))
      // The engine would store an interruption as the activity's result. A suspended activity runs again in the next run.
      const execute = Effect.flatMap(exitWithin(scope, held), (exit) => (Exit.hasInterrupts(exit) ? suspend() : exit))
      return engine.activityExecute(doing(activity, execute), attempt)
    })
})

/**
 * The engine refuses the activities of a job that is moving to another runner. This one still runs those of the job's
 * finalizers, directly and without storing their results.
 */
export const withFinalActivities = (engine: EffectEngine, isLocal: (executionId: string) => boolean): EffectEngine => ({
  ...engine,
  activityExecute: (activity, attempt) =>
    WorkflowInstance.use(({ workflow, executionId, scope }) =>
      scope.state._tag !== "Closed" || isLocal(executionId)
        ? engine.activityExecute(activity, attempt)
        : Workflow.intoResult(activity.execute).pipe(
            Effect.provideService(WorkflowInstance, WorkflowInstance.initial(workflow, executionId))
          )
    )
})

/**
 * The engine, but while `isReplaying`, an activity that has no stored result does not run, and never ends. To end it would
 * also stop the work beside it, and a timeout around it.
 */
export const withStoredActivities = (engine: EffectEngine, isReplaying: () => boolean): EffectEngine => ({
  ...engine,
  activityExecute: (activity, attempt) =>
    isReplaying()
      ? Effect.tap(engine.activityExecute(doing(activity, suspend()), attempt), ({ _tag }) =>
          _tag === "Suspended" ? Effect.interruptible(Effect.never) : Effect.void
        )
      : engine.activityExecute(activity, attempt)
})
