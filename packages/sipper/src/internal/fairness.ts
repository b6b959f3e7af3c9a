import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"

const sliceMillis = 10

// Real time and module-wide: what starves is the one event loop, whatever a fiber's `Clock` says.
let sliceStart = 0
let restartedThisTurn = false

// `runSync` has no timers to starve, and a yield there can leave it unfinished.
const mayYield = ({ cache }: Fiber.Fiber<unknown, unknown>): boolean =>
  !cache.preventYield && cache.scheduler.executionMode !== "sync"

const breathe: Effect.Effect<void> = /* @__PURE__ */ Effect.withFiber((fiber) =>
  mayYield(fiber) ? Effect.yieldNow : Effect.void
)

/**
 * Gives a run that starts a whole slice, once for each turn of the event loop. Its first send would otherwise yield
 * for time that was spent idle, and a `TestClock` would move on while it did.
 */
export const startSlice = (fiber: Fiber.Fiber<unknown, unknown>): void => {
  if (restartedThisTurn || !mayYield(fiber)) return
  restartedThisTurn = true
  sliceStart = Date.now()
  fiber.currentDispatcher.scheduleTask(() => (restartedThisTurn = false), 0)
}

/** `send`, followed by a yield if it is time for one. Effect counts operations, so it cannot see a long computation. */
export const fair = (send: Effect.Effect<unknown>): Effect.Effect<unknown> => {
  const now = Date.now()
  // The system clock can be set back.
  if (now >= sliceStart && now < sliceStart + sliceMillis) return send
  sliceStart = now
  return Effect.flatMap(send, () => breathe)
}
