// The Schema of these events is in `SipperEvent.ts`, so that `Sipper` can use them without loading Schema.
import type * as Cause from "effect/Cause"
import * as Data from "effect/Data"

/**
 * One step of a run: any number of `Progress` events, then one `Done`.
 *
 * @example
 * ```ts
 * import type { SipperEvent } from "sipper"
 *
 * const describe = (event: SipperEvent.SipperEvent<string, number>) =>
 *   event._tag === "Progress" ? `${event.progress}%` : event.output
 *
 * describe({ _tag: "Progress", progress: 40 }) // => "40%"
 * ```
 */
export type SipperEvent<A, P> =
  | { readonly _tag: "Progress"; readonly progress: P }
  | { readonly _tag: "Done"; readonly output: A }

/**
 * The error of `Sipper.fromEvents` when the events stop before `Done`.
 *
 * @example
 * ```ts
 * import { Effect, Stream } from "effect"
 * import { Sipper, type SipperEvent } from "sipper"
 *
 * const error: SipperEvent.Truncated = await Effect.runPromise(Effect.flip(Sipper.fromEvents(Stream.empty)))
 * error._tag // => "Truncated"
 * ```
 */
export interface Truncated extends Cause.YieldableError {
  readonly _tag: "Truncated"
}

/**
 * The class of the `Truncated` error.
 *
 * @example
 * ```ts
 * import { SipperEvent } from "sipper"
 *
 * new SipperEvent.Truncated().message // => "The events ended before the output"
 * ```
 */
export const Truncated: new () => Truncated = /* @__PURE__ */ (() =>
  class Truncated extends Data.TaggedError("Truncated")<{ readonly message: string }> {
    constructor() {
      super({ message: "The events ended before the output" })
    }
  })()
