import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type { Sipper } from "../../Sipper.ts"
import { Handoff } from "./handoff.ts"
import { partsOf, runWith, withoutDone } from "../sipper/run.ts"
import { fromEmit } from "../runtime/outlet.ts"
import type { Source } from "./reader.ts"

/** Work on a fiber of its own. `stop` interrupts it and waits for its finalizers. */
export interface Run<A, P, E> extends Source<A, P, E> {
  readonly reader: Handoff<A, P, E>
  readonly fiber: Fiber.Fiber<A, E>
}

const stop = <A, P, E>(fiber: Fiber.Fiber<A, E>, handoff: Handoff<A, P, E>): Effect.Effect<void> =>
  Effect.uninterruptibleMask((restore) => {
    if (fiber.pollUnsafe()) return Effect.void
    // The consumer may be running inside a send, from a child that its parent has not registered yet. To interrupt
    // the parent now would leak that child, so yield first.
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

/** Ends `handoff` when `fiber` ends, unless the returned function is called first. */
export const endWith = <A, P, E>(fiber: Fiber.Fiber<A, E>, handoff: Handoff<A, P, E>): (() => void) =>
  fiber.addObserver((exit) => handoff.end(exit._tag === "Success" ? exit : Exit.failCause(withoutDone(exit.cause))))

/** Forks `work`, whose exit ends `handoff`. */
export const spawn = <A, P, E, R>(
  work: Effect.Effect<A, E, R>,
  handoff: Handoff<A, P, E>,
  startImmediately = true
): Effect.Effect<Run<A, P, E>, never, R> =>
  Effect.map(Effect.forkDetach(work, { startImmediately }), (fiber) => {
    endWith(fiber, handoff)
    return { reader: handoff, fiber, stop: stop(fiber, handoff) }
  })

export const spawnInto = <A, P, E, R>(
  self: Sipper<A, P, E, R>,
  handoff: Handoff<A, P, E>
): Effect.Effect<Run<A, P, E>, never, R> => spawn(runWith(self, fromEmit(handoff.emit)), handoff)

/** Starts a new run. */
export const launch = <A, P, E, R>(self: Sipper<A, P, E, R>): Effect.Effect<Run<A, P, E>, never, R> =>
  Effect.suspend(() => partsOf(self).launch ?? spawnInto(self, new Handoff<A, P, E>(0, "suspend")))

/** How a consumer that stands outside the work gets at it. */
export const open = <A, P, E, R>(self: Sipper<A, P, E, R>): Effect.Effect<Source<A, P, E>, never, R> =>
  partsOf(self).attach ?? launch(self)
