import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"

/**
 * Counts a task's progress reports that have begun and not yet finished, so that its `Ended` can wait for them. A fiber
 * that outlives the task may be in the middle of one when the task ends.
 */
export class InFlightReports {
  private count = 0
  private closed = false
  private drained: Latch.Latch | undefined

  /** Runs `report`, unless this is closed. */
  run(report: Effect.Effect<void>): Effect.Effect<void> {
    let begun = false
    const begin = Effect.suspend(() => {
      if (this.closed) return Effect.void
      begun = true
      this.count++
      return report
    })
    return Effect.onExit(begin, () => {
      if (begun && --this.count === 0) this.drained?.openUnsafe()
      return Effect.void
    })
  }

  /** Closes at once. The result waits for the reports that have begun. */
  close(): Effect.Effect<void> {
    this.closed = true
    return this.count === 0 ? Effect.void : (this.drained = Latch.makeUnsafe()).await
  }
}
