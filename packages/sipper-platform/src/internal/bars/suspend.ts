import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import * as Terminal from "effect/Terminal"
import type { Display } from "./display.ts"
import { HasTerminal } from "./terminal/console.ts"

/** The displays around a fiber. */
export const Displays: Context.Reference<ReadonlyArray<Display>> = /* @__PURE__ */ Context.Reference<
  ReadonlyArray<Display>
>("sipper-platform/Bars/Displays", { defaultValue: () => [] })

export const suspend = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.flatMap(Displays, (displays) =>
    displays.length === 0
      ? effect
      : // The effect does not get this scope: what it acquires belongs to its own.
        Effect.scopedWith((scope) =>
          Effect.forEach(displays, (display) => display.suspend ?? Effect.void).pipe(
            Scope.provide(scope),
            Effect.andThen(Effect.provideService(effect, HasTerminal, true))
          )
        )
  )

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
