// What a display shows of a snapshot, some time after it was taken.
import { hasLeft, isRunning, type Snapshot, stageOf } from "sipper/internal/task"
import type * as Task from "sipper/Task"

/**
 * Without the transient tasks that have left, in its list or among its omitted. Their children move up a level, but those
 * that are transient too and were only interrupted, as the losers of a race are, leave with them.
 */
export const withoutLeft = (snapshot: Snapshot): Snapshot => {
  const parentsOfLeft = new Map<number | undefined, number | undefined>()
  const tasks: Array<Task.Entry> = []
  for (const task of snapshot.tasks) {
    const moves = parentsOfLeft.has(task.parentId)
    const parentId = moves ? parentsOfLeft.get(task.parentId) : task.parentId
    const wasCutOff = moves && task.transient && stageOf(task) === "interrupted" && !task.warnings
    if (hasLeft(task) || wasCutOff) parentsOfLeft.set(task.id, parentId)
    else tasks.push(moves ? { ...task, parentId } : task)
  }
  const omittedLeft = snapshot.counts.transient - snapshot.tasks.filter(hasLeft).length
  return { ...snapshot, tasks, omitted: Math.max(0, snapshot.omitted - omittedLeft) }
}

/** A snapshot comes only when something changes, but the time of a running task goes on. */
export const later = (snapshot: Snapshot, millis: number): Snapshot => ({
  ...snapshot,
  tasks: snapshot.tasks.map((task) =>
    isRunning(task) ? { ...task, elapsedMillis: (task.elapsedMillis ?? 0) + Math.max(0, Math.round(millis)) } : task
  )
})
