// A sipper wraps one function, its body, which takes an outlet and gives the Effect that does the work. Every consumer
// is a way to call the body, and every operator is a new body that calls another.
import type * as Effect from "effect/Effect"
import { hasProperty } from "effect/Predicate"
import type * as Stream from "effect/Stream"
import type { Covariant } from "effect/Types"
import type * as Unify from "effect/Unify"
import type { ForkedRun } from "../handoff/fork.ts"
import type { Subscription } from "../handoff/reader.ts"
import type { Outlet } from "../runtime/outlet.ts"

export const TypeId = "~sipper/Sipper"

/**
 * Work that reports progress `P`, and ends in an output `A` or an error `E`. It is an `Effect` of its output, and a
 * `Stream` of its progress. Each use is a fresh run.
 *
 * @example
 * ```ts
 * import { Effect, Sink, Stream } from "effect"
 * import { Sipper } from "sipper"
 *
 * const count: Sipper.Sipper<number> = Sipper.fromStream(Stream.make(1, 2, 3), Sink.sum)
 *
 * await Effect.runPromise(count) // => 6
 * await Effect.runPromise(Stream.runCollect(count)) // => [1, 2, 3]
 * ```
 */
export interface Sipper<out A, out P = A, out E = never, out R = never>
  extends Effect.Effect<A, E, R>, Stream.Stream<P, E, R> {
  readonly "~sipper/Sipper": {
    readonly _A: Covariant<A>
    readonly _P: Covariant<P>
    readonly _E: Covariant<E>
    readonly _R: Covariant<R>
  }
  /** Only a type. The compiler prints its name when it finds a plain Effect where a sipper is needed. */
  readonly "~not a sipper: use Sipper.transform for an Effect.* operator, Sipper.fromEffect to lift an Effect, and Task.trackEffect or Task.trackStream to name other work": unknown
  /** One run, as `toAsyncGenerator` gives it. The compiler cannot check that the sipper needs no service. */
  [Symbol.asyncIterator](): AsyncGenerator<P, A, undefined>
  // Effect and Stream disagree on these three.
  [Unify.typeSymbol]?: unknown
  [Unify.unifySymbol]?: SipperUnify<this>
  [Unify.ignoreSymbol]?: Stream.StreamUnifyIgnore & { Stream?: true }
}

interface SipperUnify<Self extends { [Unify.typeSymbol]?: unknown }> extends Stream.StreamUnify<Self> {
  Sipper?: () => Self[Unify.typeSymbol] extends Sipper<infer A, infer P, infer E, infer R> | (infer _)
    ? Sipper<A, P, E, R>
    : never
}

export type Body<A, P, E, R> = (outlet: Outlet<P>) => Effect.Effect<A, E, R>

/** The fields of a sipper that its public type hides. */
export interface Internals<A, P, E, R> {
  body: Body<A, P, E, R>
  /** Starts a run into the sipper's own hand-off, so that a consumer needs no second one. */
  launch?: Effect.Effect<ForkedRun<A, P, E>, never, R>
  /** Subscribes to a run that is already going. */
  attach?: Effect.Effect<Subscription<A, P, E>, never, R>
}

export const internalsOf = <A, P, E, R>(self: Sipper<A, P, E, R>): Internals<A, P, E, R> =>
  self as unknown as Internals<A, P, E, R>

export const isSipper = (value: unknown): value is Sipper<unknown, unknown, unknown, unknown> =>
  hasProperty(value, TypeId)
