// The two ways to run a sipper's body: on the caller's fiber into an outlet, or on a new fiber into a hand-off.
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import { fork, type ForkedRun, withoutDone } from "../handoff/fork.ts"
import { Handoff } from "../handoff/handoff.ts"
import type { Subscription } from "../handoff/reader.ts"
import { currentFigure } from "../runtime/current.ts"
import { discard, type Outlet } from "../runtime/outlet.ts"
import { internalsOf, isSipper, type Sipper } from "./sipper.ts"

const notASipper =
  "Expected a sipper. Lift an Effect with Sipper.fromEffect, and an Effect.* operator with Sipper.transform. " +
  "Name other work with Task.trackEffect or Task.trackStream. " +
  "Effect.fn gives a plain Effect even where its type says a sipper: use Sipper.fn."

/** One run of `self` into `outlet`, for an operator. It is suspended, so operators can be stacked without limit. */
export const runWith = <A, P, E, R>(self: Sipper<A, P, E, R>, outlet: Outlet<P>): Effect.Effect<A, E, R> =>
  Effect.suspend(() =>
    isSipper(self) ? internalsOf<A, P, E, R>(self).body(outlet) : Effect.die(new TypeError(notASipper))
  )

/** `runWith` for a consumer, which must not let a `Cause.Done` out. */
export const execute = <A, P, E, R>(self: Sipper<A, P, E, R>, outlet: Outlet<P>): Effect.Effect<A, E, R> =>
  Effect.catchCause(runWith(self, outlet), (cause) => Effect.failCause(withoutDone(cause)))

/** Runs a sipper as a plain Effect. Nobody reads its events, so they go to the current task's bar, if there is one. */
export const awaitOn = <A, P, E, R>(
  fiber: Fiber.Fiber<unknown, unknown>,
  self: Sipper<A, P, E, R>,
  run: typeof runWith = execute
): Effect.Effect<A, E, R> => currentFigure(fiber)?.add((outlet) => run(self, outlet)) ?? run(self, discard)

/** Starts a run on a new fiber, into `handoff`. */
export const forkInto = <A, P, E, R>(
  self: Sipper<A, P, E, R>,
  handoff: Handoff<A, P, E>
): Effect.Effect<ForkedRun<A, P, E>, never, R> => fork(runWith(self, handoff), handoff)

/** Starts a run on a new fiber, into the sipper's own hand-off if it has one. */
export const launch = <A, P, E, R>(self: Sipper<A, P, E, R>): Effect.Effect<ForkedRun<A, P, E>, never, R> =>
  Effect.suspend(() => internalsOf(self).launch ?? forkInto(self, new Handoff<A, P, E>(0, "suspend")))

/** Subscribes to the run that the sipper holds, as those of `start` and `share` do, or else to a new one. */
export const subscribe = <A, P, E, R>(self: Sipper<A, P, E, R>): Effect.Effect<Subscription<A, P, E>, never, R> =>
  internalsOf(self).attach ?? launch(self)
