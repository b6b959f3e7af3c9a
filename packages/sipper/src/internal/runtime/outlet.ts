import * as Effect from "effect/Effect"

/**
 * Where a sipper's progress goes. Unlike a `Sender`, it is eager: `emit` acts when it is called, and its caller runs
 * the returned effect at once. `Effect.void` means that nothing is left to do.
 */
export interface Outlet<in P> {
  readonly emit: Emit<P>
  /** How many wrappers stand between this outlet and the consumer. */
  readonly depth: number
  /** The consumer gets an event only when the returned effect runs, so another fiber's may overtake it. */
  readonly deferred: boolean
}

export type Emit<P> = (progress: P) => Effect.Effect<unknown>

export const fromEmit = <P>(emit: Emit<P>, deferred = false): Outlet<P> => ({ emit, depth: 0, deferred })

/** The outlet of the Effect face. */
export const discard: Outlet<unknown> = /* @__PURE__ */ fromEmit(() => Effect.void)

/** Puts a step in front of an outlet. */
export const wrap = <P, Q>(outlet: Outlet<Q>, step: (emit: Emit<Q>) => Emit<P>): Outlet<P> => {
  const depth = outlet.depth + 1
  const emit = outlet.emit
  // Wrappers call each other directly, which costs no Effect operation. Every 64th unwinds the call stack.
  const unwinds = depth % 64 === 0
  return {
    emit: step(unwinds ? (progress) => Effect.suspend(() => emit(progress)) : emit),
    depth,
    deferred: outlet.deferred || unwinds
  }
}
