// Chooses the range for a free connection, so that all connections end at about the same time.
//
// No connection owns a range. Each writes whatever is missing where it is, until it meets bytes that are there. So a
// connection that is refused, or never answers, takes nothing from the one that it was meant to relieve.
import { gapsIn, type Range, type Ranges, sizeOfRanges, withRange } from "../ranges.ts"

/** An open connection, as the plan sees it. Rates are in bytes a millisecond. */
export interface Cursor {
  readonly position: number
  /** The end of the range that it has asked for. */
  readonly end: number
  readonly rate: number
}

export interface Situation<C extends Cursor> {
  readonly written: Ranges
  readonly total: number
  readonly cursors: ReadonlyArray<C>
  /** How many connections are free. */
  readonly free: number
  /** The rate to expect of the new connection, and the milliseconds before its first byte. */
  readonly rate: number
  readonly latency: number
  /** Whether the new connection is so sure to be served that another may be closed for it. */
  readonly mayReplace: boolean
  /** Whether to go through the file in short pieces from its start, so that its hash can follow close behind. */
  readonly inOrder: boolean
}

export interface Plan<C> {
  readonly range: Range
  /** The connection that is left with nothing to do. */
  readonly replaces?: C
}

const KiB = 1024

/** A smaller range is not worth a request, unless it is stuck on a slow connection. */
const smallestPiece = 1024 * KiB

/** A connection that would keep less than this is closed. */
const smallestRest = 64 * KiB

/**
 * The least time that a request must save. Between connections of a like speed it is more: they may share one line, and
 * then a split saves nothing, and wastes the bytes that are on their way.
 */
const leastGainMillis = (isSlow: boolean): number => (isSlow ? 100 : 500)

/** A piece of a file that is hashed lasts for two seconds, so that the round trips between pieces cost little. */
const pieceSize = (rate: number, inOrder: boolean): number =>
  inOrder ? Math.max(8 * smallestPiece, Math.round(2000 * rate)) : Infinity

/** The bytes that a connection will get if nobody helps it. */
export const aheadOf = (
  { end, position, rate }: Cursor,
  { cursors, inOrder, written }: Pick<Situation<Cursor>, "written" | "cursors" | "inOrder">
): Range => {
  const [gap] = gapsIn(written, [position, Math.min(end, position + pieceSize(rate, inOrder))])
  const others = cursors.map((other) => other.position).filter((start) => start > position)
  return [position, gap?.[0] === position ? Math.min(gap[1], ...others) : position]
}

/** `undefined` if another connection would not bring the end closer. */
export const planNext = <C extends Cursor>(situation: Situation<C>): Plan<C> | undefined => {
  const { cursors, free, inOrder, latency, mayReplace, rate, total, written } = situation
  const allRates = cursors.reduce((sum, cursor) => sum + cursor.rate, free * rate)
  const share = Math.max(smallestPiece, Math.ceil(((total - sizeOfRanges(written)) * rate) / allRates))
  const work = cursors.map((cursor) => ({ cursor, range: aheadOf(cursor, situation) }))

  const [gap] = gapsIn(
    work.reduce((taken, { range }) => withRange(taken, range), written),
    [0, total]
  )
  if (gap !== undefined) {
    const end = gap[0] + Math.min(share, pieceSize(rate, inOrder))
    return { range: [gap[0], end + smallestPiece > gap[1] ? gap[1] : end] }
  }

  const [slowest] = work
    .map(({ cursor, range: [start, end] }) => ({ cursor, start, end, millis: (end - start) / cursor.rate }))
    .filter(({ end, start }) => end > start)
    .toSorted((a, b) => b.millis - a.millis || b.end - b.start - (a.end - a.start))
  if (slowest === undefined) return undefined
  const { cursor, end, start } = slowest
  // With this many bytes taken from its end, the two connections finish together.
  const even = Math.floor((rate * (end - start - latency * cursor.rate)) / (rate + cursor.rate))
  const taken = even < share - smallestRest ? even : Math.min(share, end - start)
  const isSlow = cursor.rate < rate / 2
  const saves = taken / cursor.rate > Math.max(leastGainMillis(isSlow), latency)
  if (!saves || (taken < smallestPiece && !isSlow)) return undefined
  if (end - start - taken >= smallestRest) return { range: [end - taken, end] }
  if (mayReplace) return { range: [start, end], replaces: cursor }
  return end - start > 2 * smallestRest ? { range: [start + smallestRest, end] } : undefined
}
