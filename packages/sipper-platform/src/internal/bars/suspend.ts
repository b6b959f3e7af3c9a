import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import type { Display } from "./display.ts"
import { HasTerminal } from "./terminal/console.ts"

const displays = /* @__PURE__ */ new WeakSet<object>()
let displayCount = 0

/** Puts a display around a fiber. Each has a key of its own, so that layers which are merged all keep theirs. */
export const contextOf = (display: Display): Context.Context<never> => {
  displays.add(display)
  return Context.make(Context.Service<never, Display>(`sipper-platform/Bars/Display/${++displayCount}`), display)
}

export const displaysIn = (context: Context.Context<never>): Array<Display> =>
  [...context.mapUnsafe.values()].filter((service) => displays.has(service))

export const suspend = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.contextWith((context: Context.Context<never>) => {
    const around = displaysIn(context)
    return around.length === 0
      ? effect
      : // The effect does not get this scope: what it acquires belongs to its own.
        Effect.scopedWith((scope) =>
          Effect.forEach(around, (display) => display.suspend ?? Effect.void).pipe(
            Scope.provide(scope),
            Effect.andThen(Effect.provideService(effect, HasTerminal, true))
          )
        )
  })
