// The finalizers that one run adds with `Workflow.addFinalizer` and `Workflow.withCompensation`. The engine would run them
// when its workflow ends, which always succeeds. Ours run once the job's own end is stored, and are told that end.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import type { WorkflowInstance } from "effect/workflow/WorkflowEngine"
import { briefly, persistently } from "./outage.ts"
import type { Definition } from "./service.ts"
import type { State, Store } from "./store/store.ts"
import { outcome } from "./stored.ts"

export interface Finalizers {
  /** The workflow as the work sees it. Its scope, and whether it is suspended, are the run's own. */
  readonly instance: WorkflowInstance["Service"]
  readonly count: () => number
  /** Runs them for a job that has ended. One that has been deleted counts as cancelled. */
  readonly run: (state: State | undefined) => Effect.Effect<void>
  /** Forgets them, since another run will add its own. */
  readonly drop: Effect.Effect<void>
}

export const makeFinalizers = (
  store: Store,
  job: Definition,
  workflow: WorkflowInstance["Service"],
  onAdd: (count: number) => void
): Finalizers => {
  const scope = Scope.makeUnsafe()
  let count = 0
  // A scope tells nobody of a new finalizer, but each is added by reading this field once.
  const get = (): Scope.Closeable => {
    if (scope.state._tag !== "Closed") onAdd(++count)
    return scope
  }
  const instance: WorkflowInstance["Service"] = Object.create(workflow, { scope: { get } })
  instance.suspended = false
  instance.abandoned = false

  const close = (exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> =>
    Effect.ignoreCause(Scope.close(scope, exit), { log: "Error", message: "A job's finalizer failed" })

  return {
    instance,
    count: () => count,
    run: (state) =>
      Effect.gen(function* () {
        if (count === 0) return
        yield* close(
          !state || state.status === "cancelled" ? Exit.interrupt() : yield* Effect.exit(outcome(job, state))
        )
        if (state) yield* briefly(persistently(store.finalized(state.serial)))
      }).pipe(Effect.uninterruptible),
    drop: Effect.suspend(() => {
      // Effect's workflow finalizers do nothing when this is set.
      instance.abandoned = true
      return close(Exit.interrupt())
    })
  }
}
