import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Predicate from "effect/Predicate"

/**
 * Runs `f` once for all who bring the very same value, as the watchers of one change do. An object's result lives as long
 * as the object. Of other values, which a `WeakMap` cannot hold, only the latest is remembered.
 */
export const once = <T, A, E>(f: (value: T) => Effect.Effect<A, E>): ((value: T) => Effect.Effect<A, E>) => {
  const ofObjects = new WeakMap<object, Fiber.Fiber<A, E>>()
  let latest: { readonly value: T; readonly fiber: Fiber.Fiber<A, E> } | undefined
  return (value) =>
    Effect.withFiber(({ context }) => {
      // It has a fiber of its own, so that the first watcher can leave without failing the others.
      const start = (): Fiber.Fiber<A, E> => Effect.runForkWith(context)(f(value))
      if (Predicate.isObjectKeyword(value)) {
        const fiber = ofObjects.get(value) ?? start()
        ofObjects.set(value, fiber)
        return Fiber.join(fiber)
      }
      if (latest === undefined || !Object.is(latest.value, value)) latest = { value, fiber: start() }
      return Fiber.join(latest.fiber)
    })
}
