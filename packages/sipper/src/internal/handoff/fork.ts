// Runs work on a fiber of its own, for a consumer that reads the events from a hand-off.
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type { Handoff } from "./handoff.ts"
import type { Subscription } from "./reader.ts"

/** Work on a fiber of its own. `stop` interrupts it and waits for its finalizers. */
export interface ForkedRun<A, P, E> extends Subscription<A, P, E> {
  readonly reader: Handoff<A, P, E>
  readonly fiber: Fiber.Fiber<A, E>
}

/** The order matters: yield once, discard the events, interrupt, release the blocked senders, and await the fiber. */
const stop = <A, P, E>(fiber: Fiber.Fiber<A, E>, handoff: Handoff<A, P, E>): Effect.Effect<void> =>
  Effect.uninterruptibleMask((restore) => {
    if (fiber.pollUnsafe()) return Effect.void
    // The consumer may be running inside a send of a fiber that the work has only just forked. Effect has not yet
    // recorded that fiber as a child, so an interruption now would miss it.
    return Effect.flatMap(Effect.yieldNow, () =>
      Effect.withFiber(({ id }) => {
        if (fiber.pollUnsafe()) return Effect.void
        handoff.discard(() => fiber.interruptUnsafe(id))
        return Effect.flatMap(restore(Fiber.await(fiber)), (exit) => {
          // Nobody else will see a finalizer that died.
          const defects = exit._tag === "Failure" ? exit.cause.reasons.filter(Cause.isDieReason) : []
          return defects.length > 0 ? Effect.failCause(Cause.fromReasons<never>(defects)) : Effect.void
        })
      })
    )
  })

/** Turns a `Cause.Done` that has escaped the work into a defect. A Stream would take it for its own end. */
export const withoutDone = <E>(cause: Cause.Cause<E>): Cause.Cause<E> => {
  const isDone = (reason: Cause.Reason<E>): reason is Cause.Fail<E> =>
    reason._tag === "Fail" && Cause.isDone(reason.error)
  return cause.reasons.some(isDone)
    ? Cause.fromReasons(cause.reasons.map((reason) => (isDone(reason) ? Cause.makeDieReason(reason.error) : reason)))
    : cause
}

export const exitWithoutDone = <A, E>(exit: Exit.Exit<A, E>): Exit.Exit<A, E> =>
  exit._tag === "Success" ? exit : Exit.failCause(withoutDone(exit.cause))

/** Forks `work`, whose exit ends `handoff`. */
export const fork = <A, P, E, R>(
  work: Effect.Effect<A, E, R>,
  handoff: Handoff<A, P, E>,
  startImmediately = true
): Effect.Effect<ForkedRun<A, P, E>, never, R> =>
  Effect.map(Effect.forkDetach(work, { startImmediately }), (fiber) => {
    fiber.addObserver((exit) => handoff.end(exitWithoutDone(exit)))
    return { reader: handoff, fiber, stop: stop(fiber, handoff) }
  })
