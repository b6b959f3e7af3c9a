// Fills in the rate of each event. Bytes that have stopped send no event that could correct it, so once bytes have a rate,
// a fiber watches for a silence, and then repeats the last event with a rate of 0. Other units keep theirs, since one item
// a minute can be a job's normal speed.
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { type Outlet, wrap } from "../runtime/outlet.ts"
import { serialize } from "../runtime/serialize.ts"
import { stopwatch } from "../runtime/stopwatch.ts"
import { fromBody } from "../sipper/prototype.ts"
import { runWith } from "../sipper/run.ts"
import type { Sipper } from "../sipper/sipper.ts"
import { makeEstimator, withEstimate } from "./rate.ts"
import { fractionOf, type Progress } from "./value.ts"

/** The shortest silence that is a stall. Where events are rarer, it is twice the usual time between two. */
const stallMillis = 3000

const isMoving = (progress: Progress | undefined): progress is Progress =>
  progress?.unit === "bytes" && (progress.rate ?? 0) > 0 && fractionOf(progress) !== 1

const run = <A, E, R>(
  self: Sipper<A, Progress, E, R>,
  outlet: Outlet<Progress>,
  clock: Clock.Clock,
  scope: Scope.Scope
): Effect.Effect<A, E, R> => {
  const estimate = makeEstimator(clock)
  const now = stopwatch(clock)
  let last: Progress | undefined
  let lastAt = 0
  let lastGap = 0
  let stallsAt = 0
  let isWatched = false
  /** What the consumer has thrown on an event of the watcher's. */
  let thrown: Effect.Effect<void> = Effect.void

  const reports = serialize(outlet)
  const reportStall = (): Effect.Effect<unknown> =>
    isMoving(last) && now() >= stallsAt ? outlet.emit((last = withEstimate(last, 0, undefined))) : Effect.void
  const watch: Effect.Effect<void> = Effect.suspend(() => {
    if (!isMoving(last)) return Effect.succeed(void (isWatched = false))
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
    const gap = now() - lastAt
    // One long gap is a stall that has ended. Two in a row are the usual pace.
    const patience = Math.max(stallMillis, 2 * Math.min(gap, lastGap))
    lastAt += gap
    lastGap = gap
    // The silence begins once the consumer has taken the event.
    stallsAt = Infinity
    const rest = outlet.emit(progress)
    if (rest !== Effect.void) return Effect.map(rest, () => (stallsAt = now() + patience))
    stallsAt = lastAt + patience
    return rest
  }

  const input = wrap(reports, (report) => (progress: Progress) => {
    const estimated = estimate(progress)
    return report(() => {
      const rest = emit(estimated)
      if (isWatched || !isMoving(estimated)) return rest
      isWatched = true
      return Effect.andThen(startWatching, rest)
    })
  })
  return Effect.tap(runWith(self, input), () => thrown)
}

export const withRate = <A, E, R>(self: Sipper<A, Progress, E, R>): Sipper<A, Progress, E, R> =>
  fromBody((outlet) => Effect.clockWith((clock) => Effect.scopedWith((scope) => run(self, outlet, clock, scope))))
