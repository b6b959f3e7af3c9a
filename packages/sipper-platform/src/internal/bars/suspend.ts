import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import * as Terminal from "effect/Terminal"
import type { Display } from "./display.ts"
import { HasTerminal } from "./terminal/console.ts"

const displays = /* @__PURE__ */ new WeakSet<object>()
let displayCount = 0

/** Puts a display around a fiber. Each has a key of its own, so that layers which are merged all keep theirs. */
export const contextOf = (display: Display): Context.Context<never> => {
  displays.add(display)
  return Context.make(Context.Service<never, Display>(`sipper-platform/Bars/Display/${++displayCount}`), display)
}

export const suspend = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.contextWith((context: Context.Context<never>) => {
    const around: Array<Display> = [...context.mapUnsafe.values()].filter((service) => displays.has(service))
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

/** The same terminal, which has the screen to itself from a prompt's first output until its reading of keys ends. */
export const promptingOn = (terminal: Terminal.Terminal, display: Display): Terminal.Terminal => {
  const suspendDisplay = display.suspend ?? Effect.void
  let beforeOutput: Effect.Effect<void> = Effect.void
  return Terminal.make({
    columns: terminal.columns,
    rows: terminal.rows,
    size: terminal.size,
    readInput: Effect.gen(function* () {
      const scope = yield* Effect.scope
      beforeOutput = yield* Effect.cached(Scope.provide(suspendDisplay, scope))
      yield* Effect.addFinalizer(() => Effect.sync(() => (beforeOutput = Effect.void)))
      return yield* terminal.readInput
    }),
    readLine: terminal.readLine,
    display: (text) => Effect.suspend(() => Effect.andThen(beforeOutput, terminal.display(text)))
  })
}
