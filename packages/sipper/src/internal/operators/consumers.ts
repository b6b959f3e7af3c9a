import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { consume } from "../handoff/consume.ts"
import { currentFigure } from "../runtime/current.ts"
import { fromEmit } from "../runtime/outlet.ts"
import { drain, outletOf, type Sender } from "../sender/sender.ts"
import { awaitOn, execute, subscribe } from "../sipper/run.ts"
import type { Sipper } from "../sipper/sipper.ts"

/** The sippers that the work awaits move no bar either. */
const silently = <A, E, R>(work: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => currentFigure(fiber)?.without(work) ?? work)

export const run = <A, P, E, R, I = never>(
  self: Sipper<A, P, E, R>,
  senderOrKey: Sender<P> | Context.Key<I, Sender<P>>
): Effect.Effect<A, E, R | I> =>
  // A sender key has a `send` too, so ask for a key first.
  Context.isKey(senderOrKey)
    ? Effect.flatMap(senderOrKey as Context.Key<I, Sender<P>>, (sender) => execute(self, outletOf(sender)))
    : senderOrKey === drain
      ? silently(execute(self, outletOf(drain)))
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

export const output = <A, P, E, R>(self: Sipper<A, P, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => awaitOn(fiber, self))
