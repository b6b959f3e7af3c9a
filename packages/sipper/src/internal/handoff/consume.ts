import type { NonEmptyReadonlyArray } from "effect/Array"
import * as Cause from "effect/Cause"
import * as Channel from "effect/Channel"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import { constVoid } from "effect/Function"
import * as Scope from "effect/Scope"
import { read, type Subscription } from "./reader.ts"

/** Subscribes, gives `f` the events one at a time, and stops the subscription. */
export const consume = <A, P, E, R, E2, R2>(
  subscribe: Effect.Effect<Subscription<A, P, E>, never, R>,
  f: (progress: P) => Effect.Effect<unknown, E2, R2>
): Effect.Effect<A, E | E2, R | R2> =>
  Effect.acquireUseRelease(
    subscribe,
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
    ({ stop }) => stop
  )

/** A channel that subscribes for each run, and ends with `done` of its output. */
export const channelOf = <A, P, E, R, Done>(
  subscribe: Effect.Effect<Subscription<A, P, E>, never, R>,
  done: (output: A) => Done
): Channel.Channel<NonEmptyReadonlyArray<P>, E, Done, unknown, unknown, unknown, R> =>
  Channel.fromTransform((_, scope) =>
    Effect.uninterruptible(
      Effect.flatMap(subscribe, ({ reader, stop }) => {
        const pull = read(
          reader,
          () => Effect.succeed(reader.takeAll()),
          (output) => Cause.done(done(output))
        )
        return Effect.as(Scope.addFinalizer(scope, stop), pull)
      })
    )
  ) as Channel.Channel<NonEmptyReadonlyArray<P>, E, Done, unknown, unknown, unknown, R>
