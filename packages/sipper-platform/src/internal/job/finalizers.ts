// The finalizers that one run adds with `Workflow.addFinalizer` and `Workflow.withCompensation`. The engine would run them
// when its workflow ends, which always succeeds. Ours run once the job's own end is stored, and are told that end.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import * as Workflow from "effect/workflow/Workflow"
import { WorkflowInstance } from "effect/workflow/WorkflowEngine"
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

type Finalizer = NonNullable<Scope.State.Open["finalizer"]>

/**
 * A scope that hands each finalizer to `take`, until `closesWith` is closed. Effect has no hook for that, but it gives a
 * scope its first finalizer by setting its `state`, and this scope always looks empty.
 */
const collectingScope = (closesWith: Scope.Scope, take: (finalizer: Finalizer) => void): Scope.Closeable => ({
  ...Scope.makeUnsafe(),
  get state(): Scope.Scope["state"] {
    return closesWith.state._tag === "Closed" ? closesWith.state : { _tag: "Empty" }
  },
  set state(state) {
    if (state._tag === "Open" && state.finalizer) take(state.finalizer)
  }
})

/** `onAdd` is called on the fiber that has just added a finalizer. */
export const makeFinalizers = (
  store: Store,
  job: Definition,
  workflow: WorkflowInstance["Service"],
  onAdd: (count: number) => void
): Finalizers => {
  const added: Array<Finalizer> = []
  const scope = Scope.makeUnsafe()
  const instance: WorkflowInstance["Service"] = {
    ...workflow,
    scope: collectingScope(scope, (finalizer) => onAdd(added.push(finalizer))),
    suspended: false,
    abandoned: false
  }

  const close = (exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> =>
    Effect.forEach(added, (finalizer) => Scope.addFinalizerExit(scope, finalizer), { discard: true }).pipe(
      Effect.andThen(Scope.close(scope, exit)),
      Effect.ignoreCause({ log: "Error", message: "A job's finalizer failed" })
    )

  return {
    instance,
    count: () => added.length,
    run: (state) =>
      Effect.gen(function* () {
        if (added.length === 0) return
        yield* close(
          !state || state.status === "cancelled" ? Exit.interrupt() : yield* Effect.exit(outcome(job, state))
        )
        if (state) yield* briefly(persistently(store.finalized(state.serial)))
      }).pipe(Effect.uninterruptible),
    drop: Effect.gen(function* () {
      // Once Effect has seen an abandoned run end, its workflow finalizers do nothing. The scope's resources are still freed.
      instance.abandoned = true
      yield* Effect.exit(Effect.provideService(Workflow.intoResult(Effect.interrupt), WorkflowInstance, instance))
      yield* close(Exit.interrupt())
    }).pipe(Effect.uninterruptible)
  }
}
