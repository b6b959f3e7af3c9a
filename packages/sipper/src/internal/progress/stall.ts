// When a figure has stalled. Bytes that have stopped send no event that could correct their rate, so a silence does it.
// Other units keep their rate, since one item a minute can be a job's normal speed.
import { withEstimate } from "./rate.ts"
import { fractionOf, type Progress } from "./value.ts"

/** The shortest silence that is a stall. */
export const stallMillis = 3000

export const canStall = (progress: Progress | undefined): progress is Progress =>
  progress?.unit === "bytes" && (progress.rate ?? 0) > 0 && fractionOf(progress) !== 1

export const asStalled = (progress: Progress): Progress => withEstimate(progress, 0, undefined)

/** Takes the time of each event, and gives how long a silence after it is a stall. */
export type Patience = (nowMillis: number) => number

/** Where events are rare, it is twice the usual time between two. */
export const makePatience = (startMillis: number): Patience => {
  let lastAt = startMillis
  let lastGap = 0
  return (now) => {
    const gap = now - lastAt
    // One long gap is a stall that has ended. Two in a row are the usual pace.
    const patience = Math.max(stallMillis, 2 * Math.min(gap, lastGap))
    lastAt = now
    lastGap = gap
    return patience
  }
}
