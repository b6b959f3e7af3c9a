// Lets many fibers report one shared value, such as a sum, in order.
//
// A report computes the value and emits it. If its fiber could yield between the two, its stale value would arrive after
// a newer one. Most outlets take an event at once, so nothing can come between. For the others a report holds a lock.
import * as Effect from "effect/Effect"
import { Fifo } from "./fifo.ts"
import type { Outlet } from "./outlet.ts"

/** Computes a value and emits it. As with `emit`, the result is whatever is left to do. */
export type Report = () => Effect.Effect<unknown>

/** Effect's `Semaphore` slows down with the number of its waiters, and wakes them in a task that `runSync` may not run. */
const makeLock = (): ((report: Report) => Effect.Effect<unknown>) => {
  const waiters = new Fifo<(effect: Effect.Effect<void>) => void>()
  let held = false
  let waking = false

  const untilFree = Effect.callback<void>((resume) => (held ? waiters.push(resume) : resume(Effect.void)))

  const release = (): Effect.Effect<void> => {
    held = false
    // A waiter runs inside the call that wakes it, and may release the lock there. One loop keeps the call stack short.
    if (waking) return Effect.void
    waking = true
    while (!held && waiters.size > 0) waiters.shift()(Effect.void)
    waking = false
    return Effect.void
  }

  const withLock = (report: Report): Effect.Effect<unknown> =>
    Effect.uninterruptibleMask((restore) => {
      if (held) return restore(Effect.flatMap(untilFree, () => withLock(report)))
      held = true
      return Effect.onExit(restore(Effect.suspend(report)), release)
    })
  return withLock
}

/** An outlet of the reports that emit into `outlet`. It runs them one at a time. */
export const serialize = ({ deferred, depth }: Outlet<never>): Outlet<Report> => ({
  emit: deferred ? makeLock() : (report) => report(),
  depth,
  deferred
})
