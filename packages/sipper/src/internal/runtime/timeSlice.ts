// The time slice keeps work that computes from blocking timers.
//
// Effect makes a fiber yield after a number of operations, so it does not notice a long computation between two of
// them. Each send therefore reads the time. Once 10 ms have passed, the sending fiber yields to the event loop, where
// timeouts fire and bars are drawn, and a new slice begins.
//
// All fibers share one slice, because they share one event loop: with a slice each, a timer would wait for all of them.
// For the same reason the slice is in real time, whatever a fiber's `Clock` says.
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"

const sliceMillis = 10

let sliceStart = 0
/**
 * Set from the start of a run until the event loop has turned, to the `setImmediate` that was in place. Fake timers may
 * drop the task that clears it, so it holds only while that same function is there.
 */
let restarted: { readonly setImmediate: unknown } | undefined
/** Goes up each time that a yield begins a new slice. */
let sliceNumber = 0
/** How many fibers have yielded because the current slice is used up. */
let waiting = 0

// `runSync` runs no timers, and a yield there can leave it unfinished.
const mayYield = ({ cache }: Fiber.Fiber<unknown, unknown>): boolean =>
  !cache.preventYield && cache.scheduler.executionMode !== "sync"

const yieldToEventLoop: Effect.Effect<void> = /* @__PURE__ */ Effect.withFiber((fiber) => {
  if (!mayYield(fiber)) {
    // A new slice begins all the same. Otherwise every later send would come here, and those extra operations would
    // make Effect itself yield a forked fiber.
    sliceStart = Date.now()
    return Effect.void
  }
  const usedUp = sliceNumber
  waiting++
  return Effect.flatMap(Effect.yieldNow, () => {
    if (sliceNumber !== usedUp) return Effect.void
    // The first fiber to wake begins the next slice. It is the one that used up the last, so if others are waiting it
    // yields once more and they go first.
    const othersWait = waiting > 1
    sliceNumber++
    waiting = 0
    restarted = undefined
    sliceStart = Date.now()
    return othersWait ? Effect.yieldNow : Effect.void
  })
})

/**
 * Begins a new slice for a run that starts, at most once in each turn of the event loop. Its first send would otherwise
 * yield for time that was spent idle, and a `TestClock` would move on while it did.
 */
export const startSlice = (fiber: Fiber.Fiber<unknown, unknown>): void => {
  const { setImmediate } = globalThis as { setImmediate?: unknown }
  if ((restarted !== undefined && restarted.setImmediate === setImmediate) || !mayYield(fiber)) return
  restarted = { setImmediate }
  sliceStart = Date.now()
  fiber.currentDispatcher.scheduleTask(() => (restarted = undefined), 0)
}

export const sliceHasTime = (): boolean => {
  const now = Date.now()
  // The system clock can be set back.
  return now >= sliceStart && now < sliceStart + sliceMillis
}

/** Gives `send`, followed by a yield if the slice is used up. */
export const thenYieldIfDue = <A>(send: Effect.Effect<A>): Effect.Effect<A | void> =>
  sliceHasTime() ? send : Effect.flatMap(send, () => yieldToEventLoop)
