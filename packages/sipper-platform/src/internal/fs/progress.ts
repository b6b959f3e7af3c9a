import * as Effect from "effect/Effect"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import * as Sipper from "sipper/Sipper"
import { bytesProgress } from "../shared/progress.ts"

export interface ByteCounter {
  /** Sends the first event. */
  readonly start: (expected: number | undefined) => Effect.Effect<void>
  readonly add: (bytes: number) => Effect.Effect<void>
}

/** A sipper of one file's bytes. Only its last event, sent once `work` has succeeded, says 100%. */
export const withByteCounter = <A, E, R>(
  work: (counter: ByteCounter) => Effect.Effect<A, E, R>
): Sipper.Sipper<A, Progress, E, R> =>
  Sipper.make((sender: Sender<Progress>) => {
    let completed = 0
    let total: number | undefined
    const add = (bytes: number): Effect.Effect<void> =>
      Effect.suspend(() => {
        completed += bytes
        // 100% is sent only once the work has succeeded.
        if (completed === total) return Effect.void
        // A file that outgrows its stated size, as a log or anything in /proc does, has no known total.
        return sender.send(bytesProgress(completed, total))
      })
    const start = (expected: number | undefined): Effect.Effect<void> =>
      Effect.suspend(() => {
        total = expected
        return add(0)
      })
    return Effect.tap(work({ start, add }), () => sender.send(bytesProgress(completed, completed)))
  })
