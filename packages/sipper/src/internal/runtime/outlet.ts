// An outlet is where a sipper's body puts its progress.
//
// A `Sender` is lazy: `send` builds an effect, and nothing happens until that runs. An outlet is eager: `emit` does all
// that it can when it is called, and returns whatever is left to do, such as a wait for the consumer. So an operator
// like `mapProgress` is one plain function call for each event, and costs no Effect operation.
import * as Effect from "effect/Effect"
import { startSlice } from "./timeSlice.ts"

export interface Outlet<in P> {
  readonly emit: Emit<P>
  /** How many steps stand between this outlet and the consumer. */
  readonly depth: number
  /**
   * Whether the consumer gets an event only when the returned effect runs. Another fiber's event may then overtake it, so
   * an operator whose events build on each other must `serialize` them.
   */
  readonly deferred: boolean
  /** Present if the events only move a task's bar. It is the outlet for a sipper that must not. */
  readonly silent?: Outlet<P>
  /** Present if a rate is measured from the events. It says that nothing moves until the next one. */
  readonly pause?: (() => Effect.Effect<unknown>) | undefined
}

/** The caller must run the result at once. `Effect.void` itself means that nothing is left to do. */
export type Emit<P> = (progress: P) => Effect.Effect<unknown>

export const fromEmit = <P>(emit: Emit<P>, deferred = false): Outlet<P> => ({ emit, depth: 0, deferred })

/** The outlet of a sipper that is run as a plain Effect, where there is no bar to move. */
export const discard: Outlet<unknown> = /* @__PURE__ */ fromEmit(() => Effect.void)

export const withoutBar = <P>(outlet: Outlet<P>): Outlet<P> => outlet.silent ?? outlet

/** Puts a step in front of an outlet. */
export const wrap = <P, Q>(outlet: Outlet<Q>, step: (emit: Emit<Q>) => Emit<P>): Outlet<P> => {
  const depth = outlet.depth + 1
  const emit = outlet.emit
  // Steps call each other directly. Every 64th returns to the fiber's run loop first, so the call stack stays short.
  const unwinds = depth % 64 === 0
  return {
    emit: step(unwinds ? (progress) => Effect.suspend(() => emit(progress)) : emit),
    depth,
    deferred: outlet.deferred || unwinds,
    pause: outlet.pause
  }
}

/** An outlet that drops events once it is closed, so that a sender which outlives its run reaches nobody. */
export interface ClosableOutlet<in P> extends Outlet<P> {
  open: boolean
}

export const closable = <P>(outlet: Outlet<P>): ClosableOutlet<P> => {
  const { deferred, depth, emit } = wrap<P, P>(
    outlet,
    (step) => (progress) => (self.open ? step(progress) : Effect.void)
  )
  const next = outlet.pause
  const pause = next && (() => (self.open ? Effect.suspend(next) : Effect.void))
  const self: ClosableOutlet<P> = { emit, depth, deferred, pause, open: true }
  return self
}

/** Runs `use`, in a new time slice, with a view of `outlet` that closes when `use` ends. */
export const withClosable = <P, A, E, R>(
  outlet: Outlet<P>,
  use: (outlet: ClosableOutlet<P>) => Effect.Effect<A, E, R>
): Effect.Effect<A, E, R> => {
  const view = closable(outlet)
  return Effect.onExit(
    Effect.withFiber((fiber) => {
      startSlice(fiber)
      return use(view)
    }),
    () => {
      view.open = false
      return Effect.void
    }
  )
}
