// On Windows, a virus scanner or an indexer opens each new file, and the file cannot be renamed until it lets go.
import * as Effect from "effect/Effect"
import type { PlatformError } from "effect/PlatformError"
import { inRealTime } from "./realTime.ts"
import { systemCode } from "./systemCode.ts"

/** A lasting refusal has the same codes, and is reported only after all of these waits, which add up to a second. */
const waitsInMillis = [10, 20, 40, 80, 150, 200, 250, 250]

const isBlocked = (error: PlatformError): boolean => ["EPERM", "EACCES", "EBUSY"].includes(systemCode(error) ?? "")

export interface RetryOptions {
  /** Runs after each wait, and fails if the rename is no longer safe. */
  readonly check?: Effect.Effect<void, PlatformError> | undefined
  /** From `Effect.uninterruptibleMask`, so that the waits can be interrupted though the steps around them cannot. */
  readonly restore?: (wait: Effect.Effect<void>) => Effect.Effect<void>
}

/** Runs a rename, and tries it again while it is blocked. */
export const retryWhileBlocked = <A>(
  rename: Effect.Effect<A, PlatformError>,
  { check = Effect.void, restore = (wait) => wait }: RetryOptions = {}
): Effect.Effect<A, PlatformError> => {
  const attempt = (tries: number): Effect.Effect<A, PlatformError> =>
    Effect.catchIf(rename, isBlocked, (error) => {
      const millis = waitsInMillis[tries]
      if (millis === undefined) return Effect.fail(error)
      return restore(inRealTime(Effect.sleep(millis))).pipe(Effect.andThen(check), Effect.andThen(attempt(tries + 1)))
    })
  return attempt(0)
}
