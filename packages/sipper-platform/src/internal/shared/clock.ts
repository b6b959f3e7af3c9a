import { Clock } from "effect/Clock"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"

/** Milliseconds on the monotonic clock. Unlike the wall clock, it cannot be set. */
export const monotonicMillis = (clock: Clock): number => Number(clock.monotonicTimeNanosUnsafe()) / 1e6

/** The longest time that `setTimeout` takes. */
const longestTimeout = 2 ** 31 - 1

/** Calls back after a time on the clock, unless the function that it gives is called first. Real time needs no fiber. */
export const after = (clock: Clock, millis: number, callback: () => void): (() => void) => {
  if (clock === Clock.defaultValue() && millis <= longestTimeout) {
    const timer = setTimeout(callback, millis)
    return () => clearTimeout(timer)
  }
  return Effect.runCallback(Effect.map(clock.sleep(Duration.millis(millis)), callback))
}
