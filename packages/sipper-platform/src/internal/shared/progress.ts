import type { Progress } from "sipper/Progress"

/** Progress in bytes. A total that `completed` has passed was wrong, and is left out. */
export const bytesProgress = (completed: number, total: number | undefined): Progress =>
  total === undefined || completed > total ? { completed, unit: "bytes" } : { completed, total, unit: "bytes" }
