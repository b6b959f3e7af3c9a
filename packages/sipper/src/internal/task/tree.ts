import * as Effect from "effect/Effect"
import * as Sipper from "../../Sipper.ts"
import type { Sender } from "../sender/sender.ts"
import { CurrentTask, Reporter } from "./context.ts"
import type { Event, Tree } from "./model.ts"
import { TreeState } from "./state.ts"

const intervalMillis = 100

const apply = (state: TreeState, event: Event): void => {
  switch (event._tag) {
    case "Started":
      return state.start(event.id, event.parentId, event.label)
    case "Advanced":
      return void state.advance(event.id, event.progress)
    case "Ended":
      return state.end(event.id, event.outcome, event.message)
    default:
      // Only untyped code can send another event, and it is ignored.
      event satisfies never
  }
}

/** A reporter that records its events in `state`. It runs `onChange` at the first change after each snapshot. */
export const reporterFor = (state: TreeState, onChange: Effect.Effect<void>): Sender<Event> => {
  // If an interruption came between the change and `onChange`, no snapshot would ever be taken again.
  const record = (event: Event): Effect.Effect<void> =>
    Effect.uninterruptible(
      Effect.suspend(() => {
        const changedBefore = state.changed
        apply(state, event)
        return state.changed && !changedBefore ? onChange : Effect.void
      })
    )
  return {
    // Nearly every event is an `Advanced` that follows another change. It only replaces a value, so it is applied while
    // the send is built, and costs no Effect operation.
    send: (event) =>
      state.changed && event._tag === "Advanced" && state.advance(event.id, event.progress)
        ? Effect.void
        : record(event)
  }
}

/** Only a signal of change passes the throttle, so a snapshot is built once an interval and not for each event. */
const snapshotsOf = <A, E, R>(self: Effect.Effect<A, E, R>, state: TreeState): Sipper.Sipper<A, Tree, E, R> => {
  let hasSnapshot = false
  return Sipper.make((changes: Sender<void>) => {
    const signal = changes.send()
    return self.pipe(
      Effect.provideService(Reporter, reporterFor(state, signal)),
      Effect.provideService(CurrentTask, undefined),
      Effect.ensuring(Effect.suspend(() => (state.changed || !hasSnapshot ? signal : Effect.void)))
    )
  }).pipe(
    Sipper.throttleProgress(intervalMillis),
    Sipper.mapProgress(() => {
      hasSnapshot = true
      return state.snapshot().tree
    })
  )
}

export const tree = <A, E, R>(self: Effect.Effect<A, E, R>): Sipper.Sipper<A, Tree, E, R> =>
  Sipper.unwrap(Effect.clockWith((clock) => Effect.succeed(snapshotsOf(self, new TreeState(clock)))))
