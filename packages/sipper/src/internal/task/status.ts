import type { Entry, Outcome } from "./model.ts"

/**
 * Where a task is in its life. Ask `statusOf` or `hasEnded` instead of reading `outcome`, and keep what depends on the
 * status in a `Record<Status, …>`, so that the compiler finds every place that a new status affects.
 */
export type Status = "running" | Outcome

type Task = Pick<Entry, "outcome">

export const statusOf = (task: Task): Status => task.outcome ?? "running"

const isFinal: Record<Status, boolean> = { running: false, success: true, failure: true, interrupted: true }

export const isRunning = (task: Task): boolean => statusOf(task) === "running"

/** Whether the task's status can no longer change. */
export const hasEnded = (task: Task): boolean => isFinal[statusOf(task)]

/** How many tasks have each status. */
export type Counts = Readonly<Record<Status, number>>

export const noTasks: Counts = { running: 0, success: 0, failure: 0, interrupted: 0 }

export const countEnded = (counts: Counts): number =>
  (Object.keys(isFinal) as Array<Status>).reduce((sum, status) => sum + (isFinal[status] ? counts[status] : 0), 0)
