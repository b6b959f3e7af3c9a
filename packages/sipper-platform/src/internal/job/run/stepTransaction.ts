// Steps that run inside a transaction, so that their writes and their stored result commit together.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Latch from "effect/Latch"
import type * as Workflow from "effect/workflow/Workflow"
import { inRealTime } from "../../shared/realTime.ts"
import type { Parts } from "../parts.ts"
import { type StoreEffect, StoreError } from "../store/store.ts"

export type Outcome = Workflow.Result<unknown, unknown>

/** A step that fails keeps none of its writes. An error in one of them would also keep us from storing the failure. */
export const inSavepoint = ({ store }: Parts, execute: Effect.Effect<Outcome>): StoreEffect<Outcome> =>
  Effect.suspend(() => {
    let failed: Outcome | undefined
    const undoFailure = (outcome: Outcome): StoreEffect<Outcome> => {
      if (outcome._tag === "Suspended" || Exit.isSuccess(outcome.exit)) return Effect.succeed(outcome)
      failed = outcome
      return Effect.fail(new StoreError({ cause: outcome }))
    }
    return Effect.catch(store.withWork(Effect.flatMap(execute, undoFailure)), (error) =>
      failed ? Effect.succeed(failed) : Effect.fail(error)
    )
  })

/**
 * Runs a step in a transaction of its own. The step takes as long as it likes, and says when its own part has ended. From
 * then on the database has half a lease to answer.
 */
export const inOwnTransaction = <A>(
  { store, settings }: Parts,
  step: (onEnd: Effect.Effect<unknown>) => StoreEffect<A>
): StoreEffect<A> =>
  Effect.suspend(() => {
    const ended = Latch.makeUnsafe()
    const silence = ended.await.pipe(
      Effect.andThen(inRealTime(Effect.sleep(settings.leaseMillis / 2))),
      Effect.andThen(new StoreError({ cause: new Error("The commit of a step got no answer") }))
    )
    return Effect.acquireUseRelease(
      Effect.forkDetach(store.withWork(step(ended.open))),
      (fiber) => Effect.raceFirst(Fiber.join(fiber), silence),
      (fiber) => (ended.isOpen() ? Effect.sync(() => fiber.interruptUnsafe()) : Fiber.interrupt(fiber))
    )
  })
