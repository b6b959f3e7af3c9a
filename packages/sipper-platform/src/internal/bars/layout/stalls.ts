import type * as Task from "sipper/Task"

const stallMillis = 5000

/**
 * Takes the rate and ETA from transfers that have stopped moving: they send no event that could correct them. Other
 * units keep theirs, since one item a minute can be a job's normal speed.
 */
export const makeStallFilter = (): ((tree: Task.Tree, nowMillis: number) => Task.Tree) => {
  let moves = new Map<number, { readonly completed: number; readonly at: number }>()
  return (tree, now) => {
    const before = moves
    moves = new Map()
    const tasks = tree.tasks.map((task) => {
      const { id, outcome, progress } = task
      if (outcome !== undefined || progress?.unit !== "bytes") return task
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
