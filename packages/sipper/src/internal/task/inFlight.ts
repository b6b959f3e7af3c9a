import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"

/** Lets reports through until it closes. A fiber that outlives its task may be in the middle of one just then. */
export class Turnstile {
  private passing = 0
  closed = false
  private clear: Latch.Latch | undefined

  pass(report: Effect.Effect<void>): Effect.Effect<void> {
    let entered = false
    const enter = Effect.suspend(() => {
      if (this.closed) return Effect.void
      entered = true
      this.passing++
      return report
    })
    return Effect.onExit(enter, () => {
      if (entered && --this.passing === 0) this.clear?.openUnsafe()
      return Effect.void
    })
  }

  /** Closes at once. The result waits for the reports that are on their way. */
  close(): Effect.Effect<void> {
    this.closed = true
    return this.passing === 0 ? Effect.void : (this.clear = Latch.makeUnsafe()).await
  }
}
