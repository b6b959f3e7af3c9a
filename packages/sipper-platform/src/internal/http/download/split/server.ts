// What a split download knows of one source's server: how many connections it allows, and how fast they are.
import type { TransferError } from "../../error.ts"
import { isTransient, retryAfterOf } from "../../retry.ts"
import type { Source } from "../source.ts"

const firstPauseMillis = 2000
const longestPauseMillis = 60_000

/** A moment of a download: its time, and how many bytes the file has. */
export interface Moment {
  readonly now: number
  readonly size: number
}

export class Server {
  readonly source: Source
  /** How many connections it gets at most. */
  private limit: number
  /** Whether `limit` is only a guess, since it has yet to serve or refuse a range. */
  private isGuess = true
  /**
   * When to try one connection more. The file must have grown by then too. Otherwise, servers that take long to fail would
   * keep each other's download open for ever.
   */
  private raiseAfter: Moment | undefined
  /** Whether such a try is waiting for its answer. */
  private isRaised = false
  private pause = firstPauseMillis
  wasAsked = false
  /** Whether it has served a range beside the attempt's first, so that a connection which is closed can be opened again. */
  hasServed = false
  /** The rate of its last connection that ended, in bytes a millisecond. */
  rate: number | undefined
  /** The milliseconds that it last took to answer. */
  latency = 0
  /** Why its last connection failed. */
  failure: TransferError | undefined

  /** It gets one connection to begin with, once its source is ready. */
  constructor(source: Source, now: number) {
    this.source = source
    this.limit = source.readyAt > now ? 0 : 1
    if (this.limit === 0) this.raiseAfter = { now: source.readyAt, size: -1 }
  }

  /** Goes by the attempt's first response. A server that only says that it has ranges gets one more connection to prove it. */
  begin(ranges: "served" | "promised" | "none", latency: number): void {
    this.limit = { served: Infinity, promised: 2, none: 0 }[ranges]
    this.isGuess = ranges === "promised"
    this.latency = latency
    this.raiseAfter = undefined
  }

  allows(open: number, { now, size }: Moment): boolean {
    const { raiseAfter } = this
    if (open === this.limit && raiseAfter && now >= raiseAfter.now && size > raiseAfter.size) {
      this.limit++
      this.isRaised = true
      this.raiseAfter = undefined
    }
    return open < this.limit
  }

  /** Notes a range that it has served. Without a validator, nothing ties two ranges together, so it gets one at a time. */
  served(hasValidator: boolean): void {
    if (!hasValidator) this.limit = Math.min(this.limit, 1)
    else if (this.isGuess) this.limit = Infinity
    else if (this.isRaised) this.raiseAfter = { now: -Infinity, size: -1 }
    this.isGuess = this.isRaised = false
    this.hasServed = true
    this.failure = undefined
  }

  /** Notes a connection that failed while `open` others stayed. It gets no more than those for a while. */
  refused(error: TransferError, open: number, { now, size }: Moment): void {
    if (this.isRaised) this.pause = Math.min(2 * this.pause, longestPauseMillis)
    this.isGuess = this.isRaised = false
    this.limit = Math.min(this.limit, open)
    const wait = retryAfterOf(error)
    this.raiseAfter = isTransient(error.reason) ? { now: now + Math.max(this.pause, wait), size } : undefined
    if (open === 0 && this.raiseAfter) this.source.readyAt = now + wait
    this.failure = error
  }

  /** Notes that it cannot add to the file. */
  exclude(): void {
    this.isGuess = this.isRaised = false
    this.limit = 0
    this.raiseAfter = undefined
  }
}
