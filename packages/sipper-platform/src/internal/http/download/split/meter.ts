/** A connection's speed. Older bytes count for less and less, so one that has stalled soon shows as slow. */
export interface Meter {
  readonly add: (bytes: number, now: number) => void
  /** In bytes a millisecond. */
  readonly rate: (now: number) => number
}

/** The age at which bytes count for 1/e of new ones. */
const memoryMillis = 1000

export const makeMeter = (startedAt: number): Meter => {
  let weighted = 0
  let updatedAt = startedAt
  const weightedAt = (now: number): number => weighted * Math.exp((updatedAt - now) / memoryMillis)
  return {
    add: (bytes, now) => {
      weighted = weightedAt(now) + bytes
      updatedAt = now
    },
    rate: (now) => weightedAt(now) / Math.max(1, -memoryMillis * Math.expm1((startedAt - now) / memoryMillis))
  }
}
