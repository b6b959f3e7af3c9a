import type * as Clock from "effect/Clock"
import type { Progress } from "../../Progress.ts"
import { stopwatch } from "../runtime/stopwatch.ts"
import { completedOf, isAmount, totalOf } from "./value.ts"

/** Work done this long ago weighs 1/e as much as work done now. */
const memoryMillis = 3000
/** However rare the samples are, an old one keeps this much of its weight, so that no single one decides the rate. */
const leastKept = 0.7
/** Events this close together are one sample: a burst says nothing about speed until its pause is counted too. */
const sampleMillis = 100

/**
 * Takes the amount done since its last call, and gives the smoothed rate per second, or `undefined` while too little
 * time has passed to tell.
 */
export type Speedometer = (gained: number) => number | undefined

/**
 * The rate is a decayed sum of amounts over a decayed sum of time. It is therefore exact at a steady speed, however
 * unevenly the events come, and needs no first guess to recover from.
 */
export const makeSpeedometer = (clock: Clock.Clock): Speedometer => {
  const elapsed = stopwatch(clock)
  let amount = 0
  let millis = 0
  let sampleOpenedAt = 0
  let lastAt = 0
  return (gained) => {
    const now = elapsed()
    if (now - sampleOpenedAt >= sampleMillis) {
      const kept = Math.max(leastKept, Math.exp((sampleOpenedAt - now) / memoryMillis))
      amount *= kept
      millis *= kept
      sampleOpenedAt = now
    }
    amount += gained
    millis += now - lastAt
    lastAt = now
    const rate = (amount * 1000) / millis
    return now >= sampleMillis && isAmount(rate) ? rate : undefined
  }
}

/** The time left at a rate, or `undefined` when the total is unknown or the work stands still. */
export const etaOf = (progress: Progress, rate: number | undefined): number | undefined => {
  const total = totalOf(progress)
  if (total === undefined) return undefined
  const left = total - completedOf(progress)
  if (left <= 0) return 0
  if (rate === undefined) return undefined
  const eta = Math.round((left / rate) * 1000)
  // A long stall decays the rate towards 0, and the estimate past anything that means something.
  return eta <= Number.MAX_SAFE_INTEGER ? eta : undefined
}
