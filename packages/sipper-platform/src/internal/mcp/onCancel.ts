import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { lifetimeOf } from "./lifetime.ts"

export const onCancel = <A, E, R, R2>(
  self: Effect.Effect<A, E, R>,
  finalizer: () => Effect.Effect<unknown, never, R2>
): Effect.Effect<A, E, R | R2> =>
  Effect.contextWith((context: Context.Context<never>): Effect.Effect<A, E, R | R2> => {
    const lifetime = lifetimeOf(context)
    if (!lifetime) return self
    let isCancelled = false
    // The work may be slow to stop, so a second fiber asks at the moment of the interruption.
    const ask = Effect.onInterrupt(Effect.never, () => Effect.sync(() => (isCancelled = lifetime.isCancelled)))
    return Effect.onInterrupt(Effect.raceFirst(ask, self), () => (isCancelled ? finalizer() : Effect.void))
  })
