import * as Effect from "effect/Effect"
import { startSlice } from "./timeSlice.ts"
import { type Outlet, wrap } from "./outlet.ts"

/** An outlet that can be shut, so that a leaked sender reaches nobody. */
export interface Gate<in P> extends Outlet<P> {
  open: boolean
}

export const makeGate = <P>(outlet: Outlet<P>): Gate<P> => {
  const { deferred, depth, emit } = wrap<P, P>(
    outlet,
    (next) => (progress) => (gate.open ? next(progress) : Effect.void)
  )
  const gate: Gate<P> = { emit, depth, deferred, open: true }
  return gate
}

/** Runs `use` with a gate that shuts when it ends. */
export const gated = <P, A, E, R>(
  outlet: Outlet<P>,
  use: (gate: Gate<P>) => Effect.Effect<A, E, R>
): Effect.Effect<A, E, R> => {
  const gate = makeGate(outlet)
  return Effect.onExit(
    Effect.withFiber((fiber) => {
      startSlice(fiber)
      return use(gate)
    }),
    () => {
      gate.open = false
      return Effect.void
    }
  )
}
