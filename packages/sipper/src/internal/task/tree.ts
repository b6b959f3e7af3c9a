import * as Effect from "effect/Effect"
import * as Sipper from "../../Sipper.ts"
import type { Sender } from "../sender/sender.ts"
import { CurrentTask } from "./context.ts"
import type { Tree } from "./model.ts"
import { servicesFor } from "./services.ts"
import { snapshotMillis, TreeState } from "./state.ts"

/** Only a signal of change passes the throttle, so a snapshot is built once an interval and not for each event. */
const treesOf = <A, E, R>(self: Effect.Effect<A, E, R>, state: TreeState): Sipper.Sipper<A, Tree, E, R> => {
  let hasSnapshot = false
  return Sipper.make((changes: Sender<void>) => {
    const signal = changes.send()
    return self.pipe(
      Effect.provideContext(servicesFor(state, signal)),
      Effect.provideService(CurrentTask, undefined),
      Effect.ensuring(Effect.suspend(() => (state.changed || !hasSnapshot ? signal : Effect.void)))
    )
  }).pipe(
    Sipper.throttleProgress(snapshotMillis),
    Sipper.mapProgress(() => {
      hasSnapshot = true
      return state.takeSnapshot().tree
    })
  )
}

export const tree = <A, E, R>(self: Effect.Effect<A, E, R>): Sipper.Sipper<A, Tree, E, R> =>
  Sipper.unwrap(Effect.clockWith((clock) => Effect.succeed(treesOf(self, new TreeState(clock)))))
