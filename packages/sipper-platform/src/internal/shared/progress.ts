import * as Effect from "effect/Effect"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"

/** Progress in bytes. A total that `completed` has passed was wrong, and is left out. */
export const bytesProgress = (completed: number, total: number | undefined): Progress =>
  total === undefined || completed > total ? { completed, unit: "bytes" } : { completed, total, unit: "bytes" }

/** Reports an upload that the server has not answered yet, so it stays one byte short of the end. */
export const reportSent = (sender: Sender<Progress>, sent: number, total: number | undefined): Effect.Effect<void> =>
  total === 0 ? Effect.void : sender.send(bytesProgress(Math.min(sent, (total ?? Infinity) - 1), total))
