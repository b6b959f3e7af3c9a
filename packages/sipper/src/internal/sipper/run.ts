import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import { hasProperty } from "effect/Predicate"
import type { Sipper } from "../../Sipper.ts"
import type { Outlet } from "../runtime/outlet.ts"
import type { Source } from "../handoff/reader.ts"
import type { Run } from "../handoff/fork.ts"

export const TypeId = "~sipper/Sipper"

/** The one function that a sipper wraps. */
export type Body<A, P, E, R> = (outlet: Outlet<P>) => Effect.Effect<A, E, R>

export interface Parts<A, P, E, R> {
  body: Body<A, P, E, R>
  /** Starts a run through the sipper's own hand-off, so that a consumer needs no second one. */
  launch?: Effect.Effect<Run<A, P, E>, never, R>
  /** Reads a run that is already going. */
  attach?: Effect.Effect<Source<A, P, E>, never, R>
}

export const isSipper = (value: unknown): value is Sipper<unknown, unknown, unknown, unknown> =>
  hasProperty(value, TypeId)

export const partsOf = <A, P, E, R>(self: Sipper<A, P, E, R>): Parts<A, P, E, R> => self as unknown as Parts<A, P, E, R>

const notASipper =
  "Expected a sipper. Lift an Effect with Sipper.fromEffect, and an Effect.* operator with Sipper.transform."

/** One run of `self` into `outlet`. It is suspended, so combinators can be stacked without limit. */
export const runWith = <A, P, E, R>(self: Sipper<A, P, E, R>, outlet: Outlet<P>): Effect.Effect<A, E, R> =>
  Effect.suspend(() =>
    isSipper(self) ? partsOf<A, P, E, R>(self).body(outlet) : Effect.die(new TypeError(notASipper))
  )

/** A Stream would take an escaped `Cause.Done` for its end, so every consumer makes it a defect. */
export const withoutDone = <E>(cause: Cause.Cause<E>): Cause.Cause<E> => {
  const isDone = (reason: Cause.Reason<E>): reason is Cause.Fail<E> =>
    reason._tag === "Fail" && Cause.isDone(reason.error)
  return cause.reasons.some(isDone)
    ? Cause.fromReasons(cause.reasons.map((reason) => (isDone(reason) ? Cause.makeDieReason(reason.error) : reason)))
    : cause
}

/** A consumer's run on its own fiber. */
export const execute = <A, P, E, R>(self: Sipper<A, P, E, R>, outlet: Outlet<P>): Effect.Effect<A, E, R> =>
  Effect.catchCause(runWith(self, outlet), (cause) => Effect.failCause(withoutDone(cause)))
