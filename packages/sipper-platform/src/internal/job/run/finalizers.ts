// The finalizers that one run adds with `Workflow.addFinalizer` and `Workflow.withCompensation`. They run once the job's
// end is stored, and are told that end.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import * as Workflow from "effect/workflow/Workflow"
import { WorkflowInstance } from "effect/workflow/WorkflowEngine"
import type { Definition } from "../service.ts"
import { workflowName } from "../store/stepKeys.ts"
import type { State } from "../store/store.ts"
import { outcome } from "../stored.ts"

export interface Finalizers {
  /** The workflow as the work sees it. */
  readonly instance: WorkflowInstance["Service"]
  readonly count: () => number
  /** Runs them for a job that has ended. */
  readonly run: (job: Definition, state: State) => Effect.Effect<void>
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

const workflow = /* @__PURE__ */ Workflow.make(workflowName, { payload: {}, idempotencyKey: () => "" })

/** `onAdd` is called on the fiber that has just added a finalizer. */
export const makeFinalizers = (executionId: string, onAdd: (count: number) => void): Finalizers => {
  const added: Array<Finalizer> = []
  const closed = Scope.makeUnsafe()
  const scope = collectingScope(closed, (finalizer) => onAdd(added.push(finalizer)))
  const instance = WorkflowInstance.initial(workflow, executionId, { scope })

  /** Each has a fiber of its own, so that one that is interrupted stops no other. */
  const close = Effect.fnUntraced(function* (exit: Exit.Exit<unknown, unknown>) {
    yield* Scope.close(closed, exit)
    for (const finalizer of added.toReversed()) {
      const fiber = yield* Effect.forkChild(
        Effect.suspend(() => finalizer(exit)),
        { uninterruptible: true }
      )
      const result = yield* Fiber.await(fiber)
      if (Exit.isFailure(result)) yield* Effect.logError("A job's finalizer failed", result.cause)
    }
  })

  return {
    instance,
    count: () => added.length,
    run: Effect.fnUntraced(function* (job, state) {
      yield* close(state.status === "cancelled" ? Exit.interrupt() : yield* Effect.exit(outcome(job, state)))
    }),
    drop: Effect.gen(function* () {
      if (added.length === 0) return
      // Once Effect has seen an abandoned run end, its workflow finalizers do nothing. The scope's resources are still freed.
      instance.abandoned = true
      yield* Effect.exit(Effect.provideService(Workflow.intoResult(Effect.interrupt), WorkflowInstance, instance))
      yield* close(Exit.interrupt())
    })
  }
}
