import * as Clock from "effect/Clock"
import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Latch from "effect/Latch"
import type * as Scope from "effect/Scope"
import { startSlice } from "../runtime/timeSlice.ts"
import { addTree, routeOf, withTree } from "./reporter.ts"
import { maxListed } from "./tree/listing.ts"
import type { Observer } from "./tree/observer.ts"
import type { Place } from "./tree/place.ts"
import { type Snapshot, snapshotMillis, TreeState } from "./tree/state.ts"

export interface Watcher {
  /** `places` has the place of each listed task, if there is an observer. */
  readonly onSnapshot: (snapshot: Snapshot, places: ReadonlyMap<number, Place>) => void
  /** Without one, the snapshots are those of `Task.tree`. */
  readonly observer?: Observer | undefined
  readonly owner?: object
}

/**
 * What `Task.tree` is for one effect, this is for a layer, but the tasks also reach whoever watches outside. It gives
 * the services through which tasks reach `onSnapshot`: at once if there was no snapshot in the last 100 ms, otherwise
 * when that time is up, and a last time when the scope closes.
 *
 * A watcher outside with the same `owner`, such as a terminal, does not get these tasks, or it would show them twice.
 *
 * `onSnapshot` runs on a fiber of its own. If it throws, the work goes on without it, and the scope's close fails.
 */
export const watchTasks = /* @__PURE__ */ Effect.fnUntraced(function* ({
  observer,
  onSnapshot,
  owner
}: Watcher): Effect.fn.Return<Context.Context<never>, never, Scope.Scope> {
  const changed = Latch.makeUnsafe()
  // `openUnsafe` runs a waiting watcher at once, so what it prints comes before whatever the work prints next.
  const state = new TreeState(yield* Clock.Clock, () => changed.openUnsafe(), owner, observer)
  const context = yield* Effect.context<never>()
  const route = withTree(state, routeOf(context))
  // Twice the room of a tree, so that old failures never keep a display from showing new work.
  const room = observer ? 2 * maxListed : maxListed
  const publish = Effect.sync(() => {
    changed.closeUnsafe()
    const places = new Map<number, Place>()
    onSnapshot(state.takeSnapshot(room, places), places)
  })
  // Tasks that outlast the scope, such as those of a forked fiber, must not be left looking alive.
  const publishLast = Effect.andThen(
    Effect.sync(() => state.cutOff()),
    publish
  )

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
  yield* Effect.addFinalizer(() => Effect.sync(() => route.plan.abandon()))
  startSlice(yield* Effect.fiber)
  return addTree(context, route)
})
