// What a split download knows of one source's server: how many connections it allows, and how fast they are.
import type { TransferError } from "../../error.ts"
import { isTransient, retryAfterOf } from "../../retry.ts"

const firstPauseMillis = 2000
const longestPauseMillis = 60_000

export class Server {
  /** How many connections it gets at most. */
  private limit: number
  /** When to try one more. */
  private raiseAt = Infinity
  private pause = firstPauseMillis
  /** Whether it has answered a range, so that `limit` is no longer a guess. */
  private isKnown = false
  /** The rate of its last connection that ended well, in bytes a millisecond. */
  rate: number | undefined
  /** The milliseconds that it last took to answer. */
  latency: number | undefined
  /** Why its last connection failed. */
  failure: TransferError | undefined

  /** A server that has yet to serve a range gets `limit` connections until it has. */
  constructor(limit: number) {
    this.limit = limit
  }

  /** Notes a range that it has served. Without a validator, nothing ties two ranges together, so it gets one at a time. */
  served(hasValidator: boolean): void {
    if (!hasValidator) Object.assign(this, { limit: Math.min(this.limit, 1), raiseAt: Infinity })
    else if (!this.isKnown) this.limit = Infinity
    this.isKnown = true
    this.failure = undefined
  }

  allows(open: number, now: number): boolean {
    if (open === this.limit && now >= this.raiseAt) {
      this.limit++
      this.pause = Math.min(2 * this.pause, longestPauseMillis)
      this.raiseAt = now + this.pause
    }
    return open < this.limit
  }

  /** Notes a connection that failed while `open` others stayed. It gets no more than those for a while. */
  refused(error: TransferError, open: number, now: number): void {
    this.isKnown = true
    this.limit = Math.min(this.limit, open)
    this.raiseAt = isTransient(error.reason) ? now + Math.max(this.pause, retryAfterOf(error)) : Infinity
    this.failure = error
  }

  /** Notes that it cannot add to the file. */
  exclude(): void {
    this.isKnown = true
    this.limit = 0
    this.raiseAt = Infinity
  }
}
