import type * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type { Sipper } from "../../Sipper.ts"
import { checkDuration } from "../runtime/arguments.ts"
import { fromBody, runWith } from "../sipper/prototype.ts"
import { Handoff } from "../handoff/handoff.ts"
import { fromEmit, type Outlet } from "../runtime/outlet.ts"
import { read } from "../handoff/reader.ts"
import { spawn } from "../handoff/fork.ts"
import { stopwatch } from "../runtime/stopwatch.ts"

const throttled = <A, P, E, R>(
  self: Sipper<A, P, E, R>,
  outlet: Outlet<P>,
  interval: number,
  now: () => number
): Effect.Effect<A, E, R> => {
  // The hand-off carries only the event that ends a quiet spell. Those that follow it overwrite `newest`.
  const handoff = new Handoff<A, P, E>(0, "suspend")
  let quiet = true
  let pending = false
  let newest: P
  const inlet = fromEmit((progress: P) => {
    if (quiet) {
      quiet = false
      handoff.emit(progress)
    } else {
      pending = true
      newest = progress
    }
    return Effect.void
  })
  return Effect.acquireUseRelease(
    // Not started at once, so that the first event finds its reader waiting.
    spawn(runWith(self, inlet), handoff, false),
    ({ fiber }) => {
      const pass = (progress: P): Effect.Effect<A, E> => {
        const due = now() + interval
        const rest = Effect.suspend(() =>
          due > now() ? Effect.timeoutOption(Fiber.await(fiber), due - now()) : Effect.void
        )
        return Effect.andThen(Effect.andThen(outlet.emit(progress), rest), next)
      }
      const leading = read(handoff, () => pass(handoff.take()), Effect.succeed)
      const next: Effect.Effect<A, E> = Effect.suspend(() => {
        quiet = !pending
        pending = false
        return quiet ? leading : pass(newest)
      })
      return leading
    },
    (run) => run.stop
  )
}

export const throttleProgress = <A, P, E, R>(self: Sipper<A, P, E, R>, duration: Duration.Input): Sipper<A, P, E, R> =>
  fromBody((outlet) =>
    Effect.flatMap(checkDuration("duration", duration), (interval) =>
      Effect.clockWith((clock) => throttled(self, outlet, interval, stopwatch(clock)))
    )
  )
