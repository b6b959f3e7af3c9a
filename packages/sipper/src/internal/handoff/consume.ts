import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import { constVoid } from "effect/Function"
import type { Source } from "./reader.ts"

/** Opens a source, gives `f` its events one at a time, and stops it. */
export const pump = <A, P, E, R, E2, R2>(
  open: Effect.Effect<Source<A, P, E>, never, R>,
  f: (progress: P) => Effect.Effect<unknown, E2, R2>
): Effect.Effect<A, E | E2, R | R2> =>
  Effect.acquireUseRelease(
    open,
    ({ reader }) => {
      let exit: Exit.Exit<A, E> | undefined
      const loop = Effect.whileLoop({
        while: () => !exit,
        body: () => {
          if (reader.ready()) return f(reader.take())
          exit = reader.exit()
          return reader.wait
        },
        step: constVoid
      })
      return Effect.flatMap(loop, () => exit as Exit.Exit<A, E>)
    },
    (source) => source.stop
  )
