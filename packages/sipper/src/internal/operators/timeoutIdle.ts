import * as Cause from "effect/Cause"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import type { Sipper } from "../../Sipper.ts"
import { checkDuration } from "../runtime/arguments.ts"
import { fromBody, runWith } from "../sipper/prototype.ts"
import { type Outlet, wrap } from "../runtime/outlet.ts"
import { stopwatch } from "../runtime/stopwatch.ts"

const watched = <A, P, E, R>(
  self: Sipper<A, P, E, R>,
  outlet: Outlet<P>,
  limit: number,
  now: () => number
): Effect.Effect<A, E | Cause.TimeoutError, R> => {
  // A send only notes the time. One sleeping fiber looks at it, so no timer is set for each event.
  let lastHeard = 0
  let sending = 0
  const enter = Effect.sync(() => sending++)
  const leave = Effect.sync(() => {
    sending--
    lastHeard = now()
  })
  const inlet = wrap(outlet, (emit) => (progress: P) => {
    const rest = emit(progress)
    lastHeard = now()
    return rest === Effect.void
      ? rest
      : Effect.acquireUseRelease(
          enter,
          () => rest,
          () => leave
        )
  })
  const watchdog: Effect.Effect<never, Cause.TimeoutError> = Effect.suspend(() => {
    const left = sending > 0 ? Math.max(limit, 1) : lastHeard + limit - now()
    return left > 0
      ? Effect.andThen(Effect.sleep(Math.max(left, 1e-6)), watchdog)
      : Effect.fail(new Cause.TimeoutError(`No progress for ${Duration.format(Duration.millis(limit))}`))
  })
  return Effect.raceFirst(runWith(self, inlet), watchdog)
}

export const timeoutIdle = <A, P, E, R>(
  self: Sipper<A, P, E, R>,
  duration: Duration.Input
): Sipper<A, P, E | Cause.TimeoutError, R> =>
  fromBody((outlet) =>
    Effect.flatMap(checkDuration("duration", duration), (limit) =>
      Effect.clockWith((clock) => watched(self, outlet, limit, stopwatch(clock)))
    )
  )
