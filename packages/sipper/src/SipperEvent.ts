/**
 * A sipper's run as plain data, which can cross any boundary that carries a stream.
 *
 * @module
 */
import type * as Cause from "effect/Cause"
import * as Schema from "effect/Schema"
import { Truncated as TruncatedImpl } from "./internal/sipper/event.ts"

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
 * The Schema of a sipper's events, from those of its output and its progress.
 *
 * @example
 * ```ts
 * import { Schema } from "effect"
 * import { SipperEvent } from "sipper"
 *
 * const Event = SipperEvent.schema({ output: Schema.String, progress: Schema.FiniteFromString })
 *
 * Schema.encodeSync(Event)({ _tag: "Progress", progress: 40 }) // => { _tag: "Progress", progress: "40" }
 * ```
 */
export const schema = <Output extends Schema.Top, Progress extends Schema.Top>(schemas: {
  readonly output: Output
  readonly progress: Progress
}): Schema.Union<
  readonly [
    Schema.TaggedStruct<"Progress", { readonly progress: Progress }>,
    Schema.TaggedStruct<"Done", { readonly output: Output }>
  ]
> =>
  Schema.Union([
    Schema.TaggedStruct("Progress", { progress: schemas.progress }),
    Schema.TaggedStruct("Done", { output: schemas.output })
  ])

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
export const Truncated: new () => Truncated = TruncatedImpl
