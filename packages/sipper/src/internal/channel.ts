import type { NonEmptyReadonlyArray } from "effect/Array"
import * as Cause from "effect/Cause"
import * as Channel from "effect/Channel"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import type { Source } from "./spawn.ts"

/** A channel that opens the source for each run, and ends with `done` of its output. */
export const channelOf = <A, P, E, R, Done>(
  open: Effect.Effect<Source<A, P, E>, never, R>,
  done: (output: A) => Done
): Channel.Channel<NonEmptyReadonlyArray<P>, E, Done, unknown, unknown, unknown, R> =>
  Channel.fromTransform((_, scope) =>
    Effect.uninterruptible(
      Effect.flatMap(open, ({ reader, stop }) => {
        const onEnd = (output: A): Effect.Effect<never, Cause.Done<Done>> => Cause.done(done(output))
        const pull = reader.readAll?.(onEnd) ?? reader.read((progress): [P] => [progress], onEnd)
        return Effect.as(Scope.addFinalizer(scope, stop), pull)
      })
    )
  ) as Channel.Channel<NonEmptyReadonlyArray<P>, E, Done, unknown, unknown, unknown, R>
