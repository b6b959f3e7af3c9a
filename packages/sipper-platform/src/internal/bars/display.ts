import type * as Console from "effect/Console"
import type * as Effect from "effect/Effect"
import type { Snapshot } from "sipper/internal/task"

/** Live bars or plain lines. */
export interface Display {
  /** The console for the program to use meanwhile. */
  readonly console: Console.Console
  /** Takes each new snapshot, and does not wait. */
  readonly update: (snapshot: Snapshot, nowMillis: number) => void
  /** Shows what has changed. It is called once a frame, with a time that never goes back. */
  readonly refresh: (nowMillis: number) => void
  /** Shows the last snapshot, and waits until the output has taken it. */
  readonly finish: Effect.Effect<void>
}

export const frameMillis = 100
