import type { Progress } from "sipper/Progress"

/** A total that has been passed was a wrong guess, and is dropped. */
export const bytesProgress = (completed: number, total: number | undefined): Progress =>
  total === undefined || completed > total ? { completed, unit: "bytes" } : { completed, total, unit: "bytes" }
