/**
 * A sipper's run as plain data, which can cross any boundary that carries a stream.
 *
 * @module
 */
import * as Schema from "effect/Schema"

export type { SipperEvent } from "./internal/sipper/event.ts"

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

export { Truncated } from "./internal/sipper/event.ts"
