import type * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { fork } from "../handoff/fork.ts"
import { Handoff } from "../handoff/handoff.ts"
import { read } from "../handoff/reader.ts"
import { checkDuration } from "../runtime/arguments.ts"
import { fromEmit, type Outlet } from "../runtime/outlet.ts"
import { stopwatch } from "../runtime/stopwatch.ts"
import { fromBody } from "../sipper/prototype.ts"
import { runWith } from "../sipper/run.ts"
import type { Sipper } from "../sipper/sipper.ts"

const throttled = <A, P, E, R>(
  self: Sipper<A, P, E, R>,
  outlet: Outlet<P>,
  interval: number,
  now: () => number,
  combine: ((held: P, next: P) => P) | undefined
): Effect.Effect<A, E, R> => {
  // An event that comes while the throttle is idle goes through the hand-off, and starts an interval. Events within an
  // interval replace `held` or are combined with it, and it is emitted when the interval ends.
  const handoff = new Handoff<A, P, E>(0, "suspend")
  let idle = true
  let pending = false
  let held: P
  const input = fromEmit((progress: P) => {
    if (idle) {
      idle = false
      handoff.emit(progress)
    } else {
      held = pending && combine ? combine(held, progress) : progress
      pending = true
    }
    return Effect.void
  })
  return Effect.acquireUseRelease(
    // The work does not start at once, so that the first event finds its reader waiting.
    fork(runWith(self, input), handoff, false),
    ({ fiber }) => {
      const emitAndWait = (progress: P): Effect.Effect<A, E> => {
        const due = now() + interval
        const restOfInterval = Effect.suspend(() =>
          due > now() ? Effect.timeoutOption(Fiber.await(fiber), due - now()) : Effect.void
        )
        return Effect.andThen(Effect.andThen(outlet.emit(progress), restOfInterval), next)
      }
      const leading = read(handoff, () => emitAndWait(handoff.take()), Effect.succeed)
      const next: Effect.Effect<A, E> = Effect.suspend(() => {
        idle = !pending
        pending = false
        return idle ? leading : emitAndWait(held)
      })
      return leading
    },
    (run) => run.stop
  )
}

export const throttleProgress = <A, P, E, R>(
  self: Sipper<A, P, E, R>,
  duration: Duration.Input,
  options?: { readonly combine?: ((held: P, next: P) => P) | undefined }
): Sipper<A, P, E, R> =>
  fromBody((outlet) =>
    Effect.flatMap(checkDuration("duration", duration), (interval) =>
      Effect.clockWith((clock) => throttled(self, outlet, interval, stopwatch(clock), options?.combine))
    )
  )
