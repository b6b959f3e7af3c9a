import * as Task from "sipper/Task"
import { countAll } from "../../shared/figures.ts"

export type State = ReturnType<typeof Task.stateOf>

export const isRunning = (task: Task.Entry): boolean => Task.stateOf(task) === "running"

/** Whether it is a transient task that has succeeded without a warning, and so is no longer shown. */
export const isHidden = ({ outcome, transient, warnings }: Task.Entry): boolean =>
  transient === true && (outcome === "success" || outcome === "skipped") && warnings === undefined

/** Whether its children so far are all that the work has. Without a plan, only a success says that no more were to come. */
export const knowsChildren = ({ children, outcome, planned = 0 }: Task.Entry): boolean =>
  outcome === "success" || outcome === "skipped" || countAll(children) <= planned

export const hasFailedChildren = ({ children }: Task.Entry): boolean => children !== undefined && children.failure > 0
