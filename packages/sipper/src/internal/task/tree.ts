import * as Effect from "effect/Effect"
import * as Sipper from "../../Sipper.ts"
import { type Outlet, withClosable } from "../runtime/outlet.ts"
import { fromBody } from "../sipper/prototype.ts"
import { withInnermost } from "./innermost.ts"
import type { Tree } from "./model.ts"
import { onlyTo, withTree } from "./reporter.ts"
import { maxListed } from "./tree/listing.ts"
import { snapshotMillis, TreeState } from "./tree/state.ts"

/** Sends the state itself when it has changed, and once at the end if it never has. */
const changesOf = <A, E, R>(self: Effect.Effect<A, E, R>): Sipper.Sipper<A, TreeState, E, R> =>
  fromBody((outlet: Outlet<TreeState>) =>
    withClosable(outlet, ({ emit }) =>
      Effect.clockWith((clock) => {
        let hasChanged = false
        // The throttle behind this outlet never makes an event wait, so `emit` leaves nothing to run.
        const state: TreeState = new TreeState(clock, () => {
          hasChanged = true
          emit(state)
        })
        const route = withTree(state)
        const finish = Effect.sync(() => {
          route.plan.abandon()
          if (!hasChanged) emit(state)
        })
        return Effect.ensuring(Effect.provideContext(withInnermost(self, undefined), onlyTo(route)), finish)
      })
    )
  )

/** The snapshot is taken behind the throttle, so it is built once an interval and not for each event. */
export const tree = <A, E, R>(self: Effect.Effect<A, E, R>): Sipper.Sipper<A, Tree, E, R> =>
  changesOf(self).pipe(
    Sipper.throttleProgress(snapshotMillis),
    Sipper.mapProgress((state) => state.takeSnapshot(maxListed))
  )
