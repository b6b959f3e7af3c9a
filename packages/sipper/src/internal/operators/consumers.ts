import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { consume } from "../handoff/consume.ts"
import { discard, fromEmit } from "../runtime/outlet.ts"
import { outletOf, type Sender } from "../sender/sender.ts"
import { execute, subscribe } from "../sipper/run.ts"
import type { Sipper } from "../sipper/sipper.ts"

export const run = <A, P, E, R, I = never>(
  self: Sipper<A, P, E, R>,
  senderOrKey: Sender<P> | Context.Key<I, Sender<P>>
): Effect.Effect<A, E, R | I> =>
  // A sender key has a `send` too, so ask for a key first.
  Context.isKey(senderOrKey)
    ? Effect.flatMap(senderOrKey as Context.Key<I, Sender<P>>, (sender) => execute(self, outletOf(sender)))
    : execute(self, outletOf(senderOrKey))

export const runForEach = <A, P, E, R, E2, R2>(
  self: Sipper<A, P, E, R>,
  f: (progress: P) => Effect.Effect<unknown, E2, R2>
): Effect.Effect<A, E | E2, R | R2> => consume(subscribe(self), f)

export const runCollect = <A, P, E, R>(
  self: Sipper<A, P, E, R>
): Effect.Effect<{ readonly progress: Array<P>; readonly output: A }, E, R> =>
  Effect.suspend(() => {
    const progress: Array<P> = []
    const collect = fromEmit((event: P) => {
      progress.push(event)
      return Effect.void
    })
    return Effect.map(execute(self, collect), (output) => ({ progress, output }))
  })

export const output = <A, P, E, R>(self: Sipper<A, P, E, R>): Effect.Effect<A, E, R> => execute(self, discard)
