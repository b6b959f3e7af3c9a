import * as Effect from "effect/Effect"

const sliceMillis = 10

// Real time and module-wide: what starves is the one event loop, whatever a fiber's `Clock` says.
let lastYield = 0

// `runSync` has no timers to starve, and a yield there can leave it unfinished.
const breathe: Effect.Effect<void> = /* @__PURE__ */ Effect.withFiber(({ cache }) =>
  cache.preventYield || cache.scheduler.executionMode === "sync" ? Effect.void : Effect.yieldNow
)

/** `send`, followed by a yield if it is time for one. Effect counts operations, so it cannot see a long computation. */
export const fair = (send: Effect.Effect<unknown>): Effect.Effect<unknown> => {
  const now = Date.now()
  // The system clock can be set back.
  if (now >= lastYield && now < lastYield + sliceMillis) return send
  lastYield = now
  return Effect.flatMap(send, () => breathe)
}
