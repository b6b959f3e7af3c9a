import * as Context from "effect/Context"
import * as Effect from "effect/Effect"

/**
 * Tells the sum around a sipper that nothing of it can move until its next event. `Task.retry` runs this before a wait,
 * since it may add no event to a sipper whose type of progress it does not know.
 */
export const OnWait: Context.Reference<Effect.Effect<unknown>> = /* @__PURE__ */ Context.Reference<
  Effect.Effect<unknown>
>("sipper/Progress/OnWait", { defaultValue: () => Effect.void })
