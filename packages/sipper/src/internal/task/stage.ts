import type { Entry, Outcome } from "./model.ts"

/**
 * Where a task is in its life. Ask the functions below instead of reading `outcome`. What each stage needs, such as a
 * mark or a count, goes in a `Record<Stage, …>`, so that the compiler asks for it when a stage is added.
 */
export type Stage = "pending" | "running" | "skipped" | Outcome

/** The fields that decide a task's stage, and whether it is shown. */
export type Staged = Pick<Entry, "outcome" | "pending" | "skipped" | "transient" | "warnings">

export const stageOf = ({ outcome, pending, skipped }: Staged): Stage => {
  if (outcome === undefined) return pending ? "pending" : "running"
  return skipped && outcome !== "failure" ? "skipped" : outcome
}

export const isRunning = (task: Staged): boolean => stageOf(task) === "running"

/** Whether the task's stage can no longer change. */
export const hasEnded = <T extends Staged>(task: T): task is T & { readonly outcome: Outcome } =>
  task.outcome !== undefined

export const hasWarnings = (task: Staged): boolean => (task.warnings?.length ?? 0) > 0

/** Whether a transient task has left the display. */
export const hasLeft = (task: Staged): boolean =>
  task.transient === true && task.outcome === "success" && !hasWarnings(task)

/** The task once it can go no further: interrupted if it was running, and skipped if it was pending. */
export const cutOff = (task: Entry): Entry => ({
  ...task,
  outcome: "interrupted",
  pending: false,
  skipped: !isRunning(task)
})
