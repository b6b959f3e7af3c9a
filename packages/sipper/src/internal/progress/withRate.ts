// Fills in the rate of each event. While a figure can stall, a fiber watches for the silence, and then repeats the last
// event with a rate of 0.
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { type Outlet, wrap } from "../runtime/outlet.ts"
import { serialize } from "../runtime/serialize.ts"
import { stopwatch } from "../runtime/stopwatch.ts"
import { fromBody } from "../sipper/prototype.ts"
import { runWith } from "../sipper/run.ts"
import type { Sipper } from "../sipper/sipper.ts"
import { makeEstimator } from "./rate.ts"
import { asStalled, canStall, makePatience, stallMillis } from "./stall.ts"
import type { Progress } from "./value.ts"

const run = <A, E, R>(
  self: Sipper<A, Progress, E, R>,
  outlet: Outlet<Progress>,
  clock: Clock.Clock,
  scope: Scope.Scope
): Effect.Effect<A, E, R> => {
  const estimate = makeEstimator(clock)
  const now = stopwatch(clock)
  let last: Progress | undefined
  const patienceAt = makePatience(0)
  let stallsAt = 0
  let isWatched = false
  /** What the consumer has thrown on an event of the watcher's. */
  let thrown: Effect.Effect<void> = Effect.void

  const reports = serialize(outlet)
  const reportStall = (): Effect.Effect<unknown> =>
    canStall(last) && now() >= stallsAt ? outlet.emit((last = asStalled(last))) : Effect.void
  const watch: Effect.Effect<void> = Effect.suspend(() => {
    if (!canStall(last)) return Effect.succeed(void (isWatched = false))
    const wait = Effect.sleep(Math.min(Math.max(stallsAt - now(), 1), stallMillis))
    const look = Effect.suspend(() => reports.emit(reportStall))
    return Effect.provideService(wait, Clock.Clock, clock).pipe(Effect.andThen(look), Effect.andThen(watch))
  })
  const startWatching = Effect.forkIn(
    Effect.catchDefect(watch, (defect) => Effect.succeed(void (thrown = Effect.die(defect)))),
    scope
  )

  const emit = (progress: Progress): Effect.Effect<unknown> => {
    last = progress
    if (progress.unit !== "bytes") return outlet.emit(progress)
    const at = now()
    const patience = patienceAt(at)
    // The silence begins once the consumer has taken the event.
    stallsAt = Infinity
    const rest = outlet.emit(progress)
    if (rest !== Effect.void) return Effect.map(rest, () => (stallsAt = now() + patience))
    stallsAt = at + patience
    return rest
  }

  const input = wrap(reports, (report) => (progress: Progress) => {
    const estimated = estimate(progress)
    return report(() => {
      const rest = emit(estimated)
      if (isWatched || !canStall(estimated)) return rest
      isWatched = true
      return Effect.andThen(startWatching, rest)
    })
  })
  const pause = (): Effect.Effect<unknown> => (last ? input.emit(asStalled(last)) : Effect.void)
  return Effect.tap(runWith(self, { ...input, pause }), () => thrown)
}

export const withRate = <A, E, R>(self: Sipper<A, Progress, E, R>): Sipper<A, Progress, E, R> =>
  fromBody((outlet) => Effect.clockWith((clock) => Effect.scopedWith((scope) => run(self, outlet, clock, scope))))
