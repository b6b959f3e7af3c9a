import * as Context from "effect/Context"
import * as Effect from "effect/Effect"

type Pause = (reason: "retry" | "skip") => Effect.Effect<unknown>

/**
 * Tells the sum around a sipper that nothing of it moves until its next event. `Task.retry` and `Task.skip` call this,
 * since they may add no event to a sipper whose type of progress they do not know.
 */
export const OnPause: Context.Reference<Pause> = /* @__PURE__ */ Context.Reference<Pause>("sipper/Progress/OnPause", {
  defaultValue: () => () => Effect.void
})
