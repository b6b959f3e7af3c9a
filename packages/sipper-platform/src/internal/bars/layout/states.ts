import type * as Task from "sipper/Task"

export type State = "pending" | "running" | Task.Outcome

export const stateOf = (task: Task.Entry): State =>
  task.outcome ?? (task.elapsedMillis === undefined ? "pending" : "running")

export const isRunning = (task: Task.Entry): boolean => stateOf(task) === "running"

/** Whether a transient task has left the display. */
export const hasLeft = ({ outcome, transient, warnings }: Task.Entry): boolean =>
  transient === true && (outcome === "success" || outcome === "skipped") && warnings === undefined

export const countDone = (counts: Task.Counts): number => counts.success + counts.skipped

export const countEnded = (counts: Task.Counts): number =>
  countDone(counts) + counts.failure + counts.interrupted + counts.notRun + counts.unknown

export const countAll = (counts: Task.Counts | undefined): number =>
  counts ? counts.pending + counts.running + countEnded(counts) : 0

export const hasFailedChildren = ({ children }: Task.Entry): boolean => children !== undefined && children.failure > 0

/** Up to this many children are the steps of a task. More are its items, such as files. */
export const maxSteps = 20
