import type * as Task from "sipper/Task"
import { isRunning } from "./states.ts"

const stallMillis = 5000

/**
 * Hides the rate and ETA of a transfer that has stopped moving, since it sends no event that could correct them. Other
 * units keep theirs, since one item a minute can be a job's normal speed.
 */
export const makeStallFilter = (): ((tree: Task.Tree, nowMillis: number) => Task.Tree) => {
  let moves = new Map<number, { readonly completed: number; readonly at: number }>()
  return (tree, now) => {
    const before = moves
    moves = new Map()
    const tasks = tree.tasks.map((task) => {
      const { id, progress } = task
      if (!isRunning(task) || progress?.unit !== "bytes") return task
      const last = before.get(id)
      const move = last?.completed === progress.completed ? last : { completed: progress.completed, at: now }
      moves.set(id, move)
      return now - move.at < stallMillis
        ? task
        : { ...task, progress: { ...progress, rate: undefined, etaMillis: undefined } }
    })
    return { ...tree, tasks }
  }
}
