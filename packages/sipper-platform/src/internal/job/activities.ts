// The engine runs an activity in a fiber of its own. When the activity's caller is interrupted, that fiber is told later
// through the database, and at shutdown it is not told at all. A job needs its activities to stop when it stops.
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

/** The engine, but an interrupted caller interrupts its activity at once, and waits for its finalizers. */
export const withScopedActivities = (engine: WorkflowEngine["Service"]): WorkflowEngine["Service"] => ({
  ...engine,
  activityExecute: (activity, attempt) =>
    Effect.scopedWith((scope) => {
      // The engine would store an interruption as the activity's result. A suspended activity runs again in the next run.
      const executeEncoded = Effect.flatMap(exitWithin(scope, activity.executeEncoded), (exit) =>
        Exit.hasInterrupts(exit) ? WorkflowInstance.use(Workflow.suspend) : exit
      )
      return engine.activityExecute(Object.assign(Object.create(activity), { executeEncoded }), attempt)
    })
})
