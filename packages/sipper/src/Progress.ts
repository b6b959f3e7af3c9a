/**
 * The common progress type: how much is done, out of how much. A sipper's progress can be any type; this is the one
 * that `Task` and the platform package speak.
 *
 * @module
 */
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { fractionOf } from "./internal/progress/figure.ts"
import { format as formatImpl } from "./internal/progress/format.ts"

/**
 * How far a job has come. It is plain data: write it as a literal.
 *
 * @example
 * ```ts
 * import { Progress } from "sipper"
 *
 * const rows: Progress.Progress = { completed: 30, total: 120, unit: "rows" }
 * Progress.format(rows) // => "30 / 120 rows (25%)"
 * ```
 */
export interface Progress {
  /** The amount done so far. */
  readonly completed: number
  /** The whole amount; absent when it is unknown. A total of 0 is an empty job, which is complete. */
  readonly total?: number | undefined
  /** What is counted, in the plural. `format` knows `"bytes"` and `"%"`. */
  readonly unit?: string | undefined
  /** What the job is doing now. */
  readonly message?: string | undefined
  /** Units per second. */
  readonly rate?: number | undefined
  /** The estimated time left. */
  readonly etaMillis?: number | undefined
}

/**
 * The Schema of `Progress`. Its numbers are finite and not negative.
 *
 * @example
 * ```ts
 * import { Schema } from "effect"
 * import { Progress } from "sipper"
 *
 * Schema.is(Progress.Progress)({ completed: 1, total: 2 }) // => true
 * Schema.is(Progress.Progress)({ completed: -1 }) // => false
 * ```
 */
export const Progress: Schema.Codec<Progress> = /* @__PURE__ */ (() => {
  // One pure call, so that a bundler drops Schema from a program that does not use this value.
  const amount = Schema.Finite.check(Schema.isGreaterThanOrEqualTo(0))
  return Schema.Struct({
    completed: amount,
    total: Schema.optional(amount),
    unit: Schema.optional(Schema.String),
    message: Schema.optional(Schema.String),
    rate: Schema.optional(amount),
    etaMillis: Schema.optional(amount)
  }).annotate({ identifier: "Progress" })
})()

/**
 * The share that is done, within 0…1, or `None` when the total is unknown.
 *
 * @example
 * ```ts
 * import { Option } from "effect"
 * import { Progress } from "sipper"
 *
 * Progress.fraction({ completed: 1, total: 4 }) // => Option.some(0.25)
 * Progress.fraction({ completed: 0, total: 0 }) // => Option.some(1)
 * Progress.fraction({ completed: 1 }) // => Option.none()
 * ```
 */
export const fraction = (progress: Progress): Option.Option<number> => Option.fromUndefinedOr(fractionOf(progress))

/**
 * The amounts as text for people. The percentage is rounded down, so 100% means done.
 *
 * @example
 * ```ts
 * import { Progress } from "sipper"
 *
 * Progress.format({ completed: 13_000_000, total: 83_886_080, unit: "bytes" }) // => "12.4 MiB / 80 MiB (15%)"
 * Progress.format({ completed: 7, unit: "files" }) // => "7 files"
 * Progress.format({ completed: 99.9, total: 100, unit: "%" }) // => "99%"
 * ```
 */
export const format = (progress: Progress): string => formatImpl(progress)
