import * as Cause from "effect/Cause"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { checkDuration } from "../runtime/arguments.ts"
import { type Outlet, wrap } from "../runtime/outlet.ts"
import { stopwatch } from "../runtime/stopwatch.ts"
import { fromBody } from "../sipper/prototype.ts"
import { runWith } from "../sipper/run.ts"
import type { Sipper } from "../sipper/sipper.ts"

const withIdleTimer = <A, P, E, R>(
  self: Sipper<A, P, E, R>,
  outlet: Outlet<P>,
  limit: number,
  now: () => number
): Effect.Effect<A, E | Cause.TimeoutError, R> => {
  // A send only notes the time. One sleeping fiber looks at it, so no timer is set for each event.
  let lastEventAt = 0
  let sending = 0
  const enter = Effect.sync(() => sending++)
  const leave = Effect.sync(() => {
    sending--
    lastEventAt = now()
  })
  const timed = (target: Outlet<P>): Outlet<P> =>
    wrap(target, (emit) => (progress: P) => {
      const rest = emit(progress)
      lastEventAt = now()
      return rest === Effect.void
        ? rest
        : Effect.acquireUseRelease(
            enter,
            () => rest,
            () => leave
          )
    })
  const input = outlet.silent ? { ...timed(outlet), silent: timed(outlet.silent) } : timed(outlet)
  const idleTimer: Effect.Effect<never, Cause.TimeoutError> = Effect.suspend(() => {
    const left = sending > 0 ? Math.max(limit, 1) : lastEventAt + limit - now()
    return left > 0
      ? Effect.andThen(Effect.sleep(Math.max(left, 1e-6)), idleTimer)
      : Effect.fail(new Cause.TimeoutError(`No progress for ${Duration.format(Duration.millis(limit))}`))
  })
  return Effect.raceFirst(runWith(self, input), idleTimer)
}

export const timeoutIdle = <A, P, E, R>(
  self: Sipper<A, P, E, R>,
  duration: Duration.Input
): Sipper<A, P, E | Cause.TimeoutError, R> =>
  fromBody((outlet) =>
    Effect.flatMap(checkDuration("duration", duration), (limit) =>
      Effect.clockWith((clock) => withIdleTimer(self, outlet, limit, stopwatch(clock)))
    )
  )
