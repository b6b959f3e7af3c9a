// What has become of a running task that a tree no longer lists.
//
// A tree omits tasks when it has no room, and a reader may miss trees, so a task can end without its end being seen.
// The counts then decide. If every new failure and interruption is among the listed tasks, the vanished ones that have
// ended can only have succeeded.
import type { Counts, Entry, Tree } from "../model.ts"
import { isRunning, type Stage, stageOf } from "../stage.ts"

export interface Vanished {
  /** Whether one of them may have failed or been interrupted since the tree before. */
  readonly mayHaveFailed: boolean
  /** Whether they may still run, crowded out by failures. */
  readonly mayStillRun: boolean
}

/**
 * `moved` are the entries of `tree` that are new, or at another stage than before. There is nothing to judge by if the
 * tree omits no task or has no counts.
 */
export const judgeVanished = (
  before: Counts,
  { counts, omitted, tasks }: Tree,
  moved: ReadonlyArray<Entry>
): Vanished | undefined => {
  if (omitted === 0 || counts === undefined) return undefined
  const seen = (stage: Stage): number => moved.filter((entry) => stageOf(entry) === stage).length
  const unseen = (stage: Stage): boolean => counts[stage] - before[stage] > seen(stage)
  return {
    mayHaveFailed: unseen("failure") || unseen("interrupted"),
    // The oldest running tasks are listed first, so a new one among them means that no older one is left out.
    mayStillRun: counts.running > tasks.filter(isRunning).length && seen("running") === 0
  }
}
