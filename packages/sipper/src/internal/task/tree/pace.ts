import type { Clock } from "effect/Clock"
import { type Estimator, isWaiting, makeEstimator } from "../../progress/rate.ts"
import { asStalled, canStall, makePatience, type Patience } from "../../progress/stall.ts"
import type { Progress } from "../../progress/value.ts"
import { progressOf } from "../model/values.ts"

const waits = (progress: Progress): boolean => {
  try {
    return isWaiting(progress)
  } catch {
    return false
  }
}

/**
 * The progress of a running task, with its rate and ETA. So that an event does not pay for them, they are measured when
 * the progress is read, and when a wait begins or ends.
 */
export class Pace {
  /** As it was sent. */
  latest: Progress
  private measured: Progress | undefined = undefined
  private isWaiting = false
  private stallsAt = Infinity
  private readonly clock: Clock
  private readonly now: () => number
  private estimate: Estimator | undefined = undefined
  private patience: Patience | undefined = undefined

  constructor(clock: Clock, now: () => number, first: Progress) {
    this.clock = clock
    this.now = now
    this.latest = first
    this.isWaiting = waits(first)
  }

  advance(progress: Progress): void {
    const turns = waits(progress) !== this.isWaiting
    if (turns) this.measure()
    this.latest = progress
    this.measured = undefined
    if (!turns) return
    this.isWaiting = !this.isWaiting
    this.measure()
  }

  read(): Progress {
    const measured = this.measure()
    return canStall(measured) && this.now() >= this.stallsAt ? asStalled(measured) : measured
  }

  /** Each event is measured once. A sample at every snapshot would bring a slow task's rate to nothing between its steps. */
  private measure(): Progress {
    if (this.measured) return this.measured
    const now = this.now()
    this.stallsAt = now + (this.patience ??= makePatience(now))(now)
    return (this.measured = (this.estimate ??= makeEstimator(this.clock))(progressOf(this.latest)))
  }
}
