import type { Entry, Outcome } from "./model.ts"

/**
 * Where a task is in its life. Ask the functions below instead of reading
 * `outcome`. What each stage needs, such as a mark or a count, goes in a `Record<Stage, …>`, so that the compiler asks
 * for it when a stage is added.
 */
export type Stage = "running" | Outcome

export const stageOf = (task: Pick<Entry, "outcome">): Stage => task.outcome ?? "running"

const isFinal: Record<Stage, boolean> = { running: false, success: true, failure: true, interrupted: true }

export const isRunning = (task: Entry): boolean => stageOf(task) === "running"

/** Whether the task's stage can no longer change. */
export const hasEnded = (task: Entry): task is Entry & { readonly outcome: Outcome } => isFinal[stageOf(task)]

/** How many tasks are at each stage. */
export type Counts = Readonly<Record<Stage, number>>

export const noTasks: Counts = { running: 0, success: 0, failure: 0, interrupted: 0 }

export const countEnded = (counts: Counts): number =>
  (Object.keys(isFinal) as Array<Stage>).reduce((sum, stage) => sum + (isFinal[stage] ? counts[stage] : 0), 0)
