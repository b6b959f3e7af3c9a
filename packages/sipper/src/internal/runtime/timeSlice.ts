import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"

const sliceMillis = 10

// Real time and module-wide: what starves is the one event loop, whatever a fiber's `Clock` says.
let sliceStart = 0
let restartedThisTurn = false
let round = 0
/** How many fibers have found the slice of this round used up. */
let waiting = 0

// `runSync` has no timers to starve, and a yield there can leave it unfinished.
const mayYield = ({ cache }: Fiber.Fiber<unknown, unknown>): boolean =>
  !cache.preventYield && cache.scheduler.executionMode !== "sync"

// All fibers share one slice, which only a turn of the event loop renews. With a slice each, a timer would wait for all.
const breathe: Effect.Effect<void> = /* @__PURE__ */ Effect.withFiber((fiber) => {
  if (!mayYield(fiber)) {
    // Or each later send would cost operations, and Effect would make a forked fiber yield after all.
    sliceStart = Date.now()
    return Effect.void
  }
  const joined = round
  waiting++
  return Effect.flatMap(Effect.yieldNow, () => {
    if (round !== joined) return Effect.void
    // The first to wake is the one that used the slice up, so it lets another have the next.
    const crowded = waiting > 1
    round++
    waiting = 0
    sliceStart = Date.now()
    return crowded ? Effect.yieldNow : Effect.void
  })
})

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
  return now >= sliceStart && now < sliceStart + sliceMillis ? send : Effect.flatMap(send, () => breathe)
}
