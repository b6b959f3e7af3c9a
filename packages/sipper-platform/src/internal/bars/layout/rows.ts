import type * as Task from "sipper/Task"
import { sanitize } from "../terminal/text.ts"

/** A task with its place in the tree. */
export interface Row {
  readonly task: Task.Entry
  readonly parent: Row | undefined
  readonly depth: number
}

export const rowsOf = (tree: Task.Tree): Array<Row> => {
  const rows = new Map<number | undefined, Row>()
  for (const task of tree.tasks) {
    const parent = rows.get(task.parentId)
    rows.set(task.id, { task, parent, depth: parent ? parent.depth + 1 : 0 })
  }
  return [...rows.values()]
}

/** The task with every text in it made safe to print. All that is drawn passes through here. */
export const printable = ({ message, progress, ...task }: Task.Entry): Task.Entry => ({
  ...task,
  label: sanitize(task.label),
  ...(message !== undefined && { message: sanitize(message) }),
  ...(progress && {
    progress: {
      ...progress,
      ...(progress.unit !== undefined && { unit: sanitize(progress.unit) }),
      ...(progress.message !== undefined && { message: sanitize(progress.message) })
    }
  })
})

/** At most `room` rows, each with its ancestors: the running, then the failed, then the newest of the rest. */
export const choose = (rows: ReadonlyArray<Row>, room: number): Array<Row> => {
  const having = (outcome: Task.Outcome | undefined) => rows.filter((row) => row.task.outcome === outcome)
  const chosen = new Set<Row>()
  for (const row of [having(undefined), having("failure"), having("interrupted"), having("success").reverse()].flat()) {
    const needed: Array<Row> = []
    for (let next: Row | undefined = row; next && !chosen.has(next); next = next.parent) needed.unshift(next)
    for (const each of needed) if (chosen.size < room) chosen.add(each)
  }
  return rows.filter((row) => chosen.has(row))
}
