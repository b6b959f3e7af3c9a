import type { Clock } from "effect/Clock"

/** A stopwatch in milliseconds, which a change of the system's date does not move. */
export const stopwatch = (clock: Clock): (() => number) => {
  const start = clock.monotonicTimeNanosUnsafe()
  return () => Number(clock.monotonicTimeNanosUnsafe() - start) / 1e6
}
