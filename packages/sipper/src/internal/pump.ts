import * as Effect from "effect/Effect"
import type { Reader } from "./handoff.ts"
import type { Source } from "./spawn.ts"

/** The output in the place of an event. Progress can be any value, so only a private class tells them apart. */
export class End<A> {
  readonly output: A
  constructor(output: A) {
    this.output = output
  }
}

export const readOrEnd = <A, P, E>(reader: Reader<A, P, E>): Effect.Effect<P | End<A>, E> =>
  reader.read(
    (progress) => progress,
    (output) => Effect.succeed(new End(output))
  )

/** Opens a source, gives `f` its events one at a time, and stops it. */
export const pump = <A, P, E, R, E2, R2>(
  open: Effect.Effect<Source<A, P, E>, never, R>,
  f: (progress: P) => Effect.Effect<unknown, E2, R2>
): Effect.Effect<A, E | E2, R | R2> =>
  Effect.acquireUseRelease(
    open,
    ({ reader }) => {
      const again = (): Effect.Effect<A, E | E2, R2> => loop
      const loop: Effect.Effect<A, E | E2, R2> = Effect.flatMap(readOrEnd(reader), (next) =>
        next instanceof End ? Effect.succeed(next.output as A) : Effect.flatMap(f(next), again)
      )
      return loop
    },
    (source) => source.stop
  )
