import type { Progress } from "sipper/Progress"

/** Progress in bytes. A total that `completed` has passed was wrong, and is left out. */
export const bytesProgress = (completed: number, total: number | undefined): Progress =>
  total === undefined || completed > total ? { completed, unit: "bytes" } : { completed, total, unit: "bytes" }

/** Progress in bytes while none move, with the reason. It has a rate of 0, so that no display keeps the last speed. */
export const waitingProgress = (completed: number, total: number | undefined, message: string): Progress => ({
  ...bytesProgress(completed, total),
  message,
  rate: 0
})
