import type * as Effect from "effect/Effect"
import type { Entry, Outcome } from "../model.ts"
import type { Place } from "./place.ts"

/**
 * What a display hears at once, because a snapshot may leave it out. The methods run inside the work, so they must be
 * quick and must not throw.
 */
export interface Observer {
  readonly started?: (place: Place, entry: () => Entry) => void
  /** Gets every log and warning, whole. It may give an effect for which the work then waits. */
  readonly said: (place: Place, kind: "Log" | "Warning", text: string) => Effect.Effect<void> | undefined
  readonly ended: (place: Place, outcome: Outcome, entry: () => Entry) => void
}
