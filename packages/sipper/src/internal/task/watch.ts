import * as Clock from "effect/Clock"
import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Latch from "effect/Latch"
import type * as Scope from "effect/Scope"
import { startSlice, thenYieldIfDue } from "../runtime/timeSlice.ts"
import { servicesFor } from "./services.ts"
import { asInterrupted, type Snapshot, snapshotMillis, TreeState } from "./state.ts"

/**
 * What `Task.tree` is for one effect, this is for a layer. It gives the services through which tasks reach `onSnapshot`:
 * at once if there was no snapshot in the last 100 ms, otherwise when that time is up, and a last time when the scope
 * closes.
 *
 * `onSnapshot` runs on a fiber of its own. If it throws, the work goes on without it, and the scope's close fails.
 */
export const watchTasks = /* @__PURE__ */ Effect.fnUntraced(function* (
  onSnapshot: (snapshot: Snapshot) => void
): Effect.fn.Return<Context.Context<never>, never, Scope.Scope> {
  const state = new TreeState(yield* Clock.Clock)
  const changed = Latch.makeUnsafe()
  const publish = Effect.sync(() => {
    changed.closeUnsafe()
    onSnapshot(state.takeSnapshot())
  })
  const publishLast = Effect.sync(() => {
    const last = state.takeSnapshot()
    onSnapshot(last)
    // Tasks that outlast the scope, such as those of a forked fiber, must not be left looking alive.
    if (last.counts.running > 0) onSnapshot(asInterrupted(last))
  })

  const watch = changed.await.pipe(
    Effect.andThen(publish),
    Effect.andThen(Effect.sleep(snapshotMillis)),
    Effect.forever
  )
  yield* Effect.acquireRelease(Effect.forkDetach(watch, { startImmediately: true }), (watcher) =>
    Fiber.interrupt(watcher).pipe(
      Effect.andThen(Fiber.await(watcher)),
      Effect.flatMap((exit) => (Exit.hasDies(exit) ? exit : publishLast))
    )
  )

  // `openUnsafe` runs a waiting watcher at once, so what it prints comes before whatever the work prints next. The
  // signal keeps to the time slice as a send does, or tasks that only compute would hold up the next snapshot.
  startSlice(yield* Effect.fiber)
  const signal = Effect.sync(() => changed.openUnsafe())
  return servicesFor(state, Effect.asVoid(Effect.suspend(() => thenYieldIfDue(signal))))
})
