import * as Effect from "effect/Effect"
import * as Semaphore from "effect/Semaphore"

/**
 * Lets many fibers report one shared figure. Each computes it and sends it in one turn: a fiber can yield between the
 * two, and its stale figure would then arrive after a newer one.
 */
export const inTurn = <P, A>(send: (progress: P) => Effect.Effect<A>): ((next: () => P) => Effect.Effect<A>) => {
  const turn = Semaphore.makeUnsafe(1)
  return (next) => turn.withPermit(Effect.suspend(() => send(next())))
}
