import * as Task from "sipper/Task"

export type State = ReturnType<typeof Task.stateOf>

export const isRunning = (task: Task.Entry): boolean => Task.stateOf(task) === "running"

/** Whether it is a transient task that has succeeded without a warning, and so is no longer shown. */
export const isHidden = ({ outcome, transient, warnings }: Task.Entry): boolean =>
  transient === true && (outcome === "success" || outcome === "skipped") && warnings === undefined

export const countDone = (counts: Task.Counts): number => counts.success + counts.skipped

export const countEnded = (counts: Task.Counts): number =>
  countDone(counts) + counts.failure + counts.interrupted + counts.notRun + counts.unknown

export const countAll = (counts: Task.Counts | undefined): number =>
  counts ? counts.pending + counts.running + countEnded(counts) : 0

/** Whether its children so far are all that the work has. Without a plan, only a success says that no more were to come. */
export const knowsChildren = ({ children, outcome, planned = 0 }: Task.Entry): boolean =>
  outcome === "success" || outcome === "skipped" || countAll(children) <= planned

export const hasFailedChildren = ({ children }: Task.Entry): boolean => children !== undefined && children.failure > 0

/** Up to this many children are the steps of a task. More are its items, such as files. */
export const maxSteps = 20
