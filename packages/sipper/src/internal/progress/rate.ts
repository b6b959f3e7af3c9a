import type * as Clock from "effect/Clock"
import { stopwatch } from "../runtime/stopwatch.ts"
import { compact, completedOf, isAmount, type Progress, totalOf } from "./value.ts"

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
export type RateMeter = (gained: number) => number | undefined

/**
 * The rate is a decayed sum of amounts over a decayed sum of time. It is therefore exact at a steady speed, however
 * unevenly the events come, and needs no first guess to recover from.
 */
export const makeRateMeter = (clock: Clock.Clock): RateMeter => {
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
    // An infinite amount would never decay.
    amount = Math.min(amount + gained, Number.MAX_VALUE)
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
  // A long stall decays the rate towards 0, and the ETA grows past any meaning.
  return eta <= Number.MAX_SAFE_INTEGER ? eta : undefined
}

/** A copy with another rate and ETA. */
export const withEstimate = (
  { completed, message, total, unit }: Progress,
  rate: number | undefined,
  etaMillis: number | undefined
): Progress => compact({ completed, total, unit, message, rate, etaMillis })

/** Takes each progress event of one job, and fills in the rate and ETA that it lacks. */
export type Estimator = (progress: Progress) => Progress

export const makeEstimator = (clock: Clock.Clock): Estimator => {
  let measure: RateMeter | undefined
  let unit: string | undefined
  let last = 0
  return (progress) => {
    const completed = completedOf(progress)
    // Amounts in different units cannot be compared, so a new unit is a new baseline.
    if (measure === undefined || progress.unit !== unit) {
      measure = makeRateMeter(clock)
      unit = progress.unit
      last = completed
    }
    // A step back is a retry. It adds nothing to the rate, and the next gain counts from there.
    const measured = measure(Math.max(0, completed - last))
    last = completed
    const rate = isAmount(progress.rate) ? progress.rate : measured
    return withEstimate(progress, rate, isAmount(progress.etaMillis) ? progress.etaMillis : etaOf(progress, rate))
  }
}
