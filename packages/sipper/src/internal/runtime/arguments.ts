import * as Cause from "effect/Cause"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import type { Concurrency } from "effect/Types"

// A bad argument is a mistake in the program, so it is a defect and stays out of `E`. It is raised by the run, because
// building a sipper never throws.

export const illegalArgument = (name: string, expected: string, actual: unknown): Effect.Effect<never> =>
  Effect.die(
    new Cause.IllegalArgumentError(
      `${name} must be ${expected}, but is ${typeof actual === "string" ? JSON.stringify(actual) : String(actual)}`
    )
  )

/** A whole number from `least` up, where `"unbounded"` is `Infinity`. */
export const checkCount = (name: string, count: number | "unbounded", least: number): Effect.Effect<number> => {
  if (count === "unbounded" || count === Infinity) return Effect.succeed(Infinity)
  return Number.isInteger(count) && count >= least
    ? Effect.succeed(count)
    : illegalArgument(name, `a whole number from ${least} up, or "unbounded"`, count)
}

export const checkConcurrency = (name: string, concurrency: Concurrency | undefined): Effect.Effect<Concurrency> =>
  Effect.map(checkCount(name, concurrency ?? 1, 1), (count) => (count === Infinity ? "unbounded" : count))

/** The duration in milliseconds, which is at least `least`. */
export const checkDuration = (name: string, input: Duration.Input, least = 0): Effect.Effect<number> => {
  const duration = Duration.fromInput(input)
  // Effect reads `NaN` as zero.
  if (duration._tag === "None" || Number.isNaN(input))
    return illegalArgument(name, `a duration, such as "1 second"`, input)
  const millis = Duration.toMillis(duration.value)
  return millis >= least ? Effect.succeed(millis) : illegalArgument(name, `at least ${least} ms`, input)
}

/**
 * Gives a function that lists `items` for each run. An iterator can be read only once, so its items are kept: a retry
 * would otherwise see only those that were left.
 */
export const replayable = <A>(items: Iterable<A>): (() => Array<A>) => {
  const read = (): Array<A> => Array.from(items)
  let kept: Result.Result<Array<A>, unknown> | undefined
  return "next" in Object(items) ? () => Result.getOrThrow((kept ??= Result.try(read))) : read
}
