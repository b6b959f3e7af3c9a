// Which tasks a report keeps when it has no room for all.
import type { Detailed, Retry } from "../page/outline.ts"
import type { Log } from "./log.ts"

export const maxTasks = 5000

/** A task whose labels, messages and warnings have more characters than this takes the room of several. */
export const charactersPerTask = 2000

/** A task as a report keeps it. */
export interface Kept {
  readonly id: number
  readonly parentId: number | undefined
  /** It is there once the task has ended. */
  entry: Detailed | undefined
  /** How many tasks ended before it. */
  endOrder: number
  /** How many of `maxTasks` it counts as. */
  weight: number
  log: Log | undefined
  warnings: Array<string> | undefined
  retries: Array<Retry> | undefined
  children: number
  runningChildren: number
  /** For how long any of its children ran. While one does, the time when that began has been taken off. */
  childrenMillis: number
}

/** A task is a step if there would be no more than this many like it, were all its ancestors' siblings as full. */
const maxPeers = 500

/** The failures, from the first and the last towards the middle. The first tell how it began, and the last ended it. */
const endsFirst = (failures: Array<Kept>): Array<Kept> =>
  failures
    .toSorted((a, b) => a.endOrder - b.endOrder)
    .map((task, index) => ({ task, fromEnd: Math.min(index + 0.5, failures.length - 1 - index) }))
    .toSorted((a, b) => a.fromEnd - b.fromEnd)
    .map(({ task }) => task)

/**
 * Deletes ended tasks until the rest fit. A task stays with the tasks around it. `tasks` has each
 * parent before its children, and `roots` is how many tasks have had no parent.
 */
export const prune = (tasks: Map<number, Kept>, roots: number, slowest: ReadonlyArray<Kept>): void => {
  const peers = new Map<number | undefined, number>()
  const failures: Array<Kept> = []
  const steps: Array<Kept> = []
  const notable: Array<Kept> = []
  const others: Array<Kept> = []
  const unfinished: Array<Kept> = []
  for (const task of tasks.values()) {
    const { entry, id, parentId } = task
    const count = peers.get(parentId) ?? roots
    if (task.children > 0) peers.set(id, count * task.children)
    if (entry === undefined) unfinished.push(task)
    else if (entry.outcome === "failure") failures.push(task)
    else if (count <= maxPeers) steps.push(task)
    else (entry.warningCount || entry.attempt || entry.outcome === "interrupted" ? notable : others).push(task)
  }
  const peersOf = (task: Kept): number => peers.get(task.parentId) ?? roots
  steps.sort((a, b) => peersOf(a) - peersOf(b))
  others.sort((a, b) => (b.entry?.elapsedMillis ?? 0) - (a.entry?.elapsedMillis ?? 0))

  const kept = new Set(unfinished)
  let weight = 0
  for (const wanted of [endsFirst(failures), slowest, steps, notable, others].flat()) {
    let task = tasks.get(wanted.id)
    for (; task && !kept.has(task) && weight < maxTasks; task = tasks.get(task.parentId ?? NaN)) {
      kept.add(task)
      weight += task.weight
    }
  }
  for (const task of tasks.values()) if (!kept.has(task)) tasks.delete(task.id)
}
