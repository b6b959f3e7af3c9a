import type { Clock } from "effect/Clock"

/** Milliseconds on the monotonic clock. Unlike the wall clock, it cannot be set. */
export const monotonicMillis = (clock: Clock): number => Number(clock.monotonicTimeNanosUnsafe()) / 1e6
