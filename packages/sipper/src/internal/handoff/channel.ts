import type { NonEmptyReadonlyArray } from "effect/Array"
import * as Cause from "effect/Cause"
import * as Channel from "effect/Channel"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import { read, type Source } from "./reader.ts"

/** A channel that opens the source for each run, and ends with `done` of its output. */
export const channelOf = <A, P, E, R, Done>(
  open: Effect.Effect<Source<A, P, E>, never, R>,
  done: (output: A) => Done
): Channel.Channel<NonEmptyReadonlyArray<P>, E, Done, unknown, unknown, unknown, R> =>
  Channel.fromTransform((_, scope) =>
    Effect.uninterruptible(
      Effect.flatMap(open, ({ reader, stop }) => {
        const pull = read(
          reader,
          () => Effect.succeed(reader.takeAll()),
          (output) => Cause.done(done(output))
        )
        return Effect.as(Scope.addFinalizer(scope, stop), pull)
      })
    )
  ) as Channel.Channel<NonEmptyReadonlyArray<P>, E, Done, unknown, unknown, unknown, R>
