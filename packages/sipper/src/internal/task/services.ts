import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { Sender } from "../sender/sender.ts"
import { Reporter } from "./context.ts"
import type { Event } from "./model.ts"
import type { TreeState } from "./state.ts"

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

const reporterFor = (state: TreeState, onChange: Effect.Effect<void>): Sender<Event> => {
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

/** The services through which tasks reach `state`. They run `onChange` at the first change after each snapshot. */
export const servicesFor = (state: TreeState, onChange: Effect.Effect<void>): Context.Context<never> =>
  Context.make(Reporter, reporterFor(state, onChange))
