import { type Family, type Place, stageOf } from "sipper/internal/task"
import type * as Task from "sipper/Task"
import { sanitize } from "../terminal/text.ts"

export type Places = ReadonlyMap<number, Place>

/** A task with its place in the tree. */
export interface Row {
  readonly task: Task.Entry
  readonly parent: Row | undefined
  readonly depth: number
  readonly place: Place | undefined
  readonly children: Family
}

const childless: Family = { all: 0, succeeded: 0, failed: 0 }

export const rowsOf = (tree: Task.Tree, places: Places): Array<Row> => {
  const rows = new Map<number | undefined, Row>()
  for (const task of tree.tasks) {
    const parent = rows.get(task.parentId)
    const place = places.get(task.id)
    rows.set(task.id, {
      task,
      parent,
      depth: parent ? parent.depth + 1 : 0,
      place,
      children: place?.children ?? childless
    })
  }
  return [...rows.values()]
}

/** What the task is doing, or why it was skipped. Once it has succeeded or failed, that is stale. */
export const doingOf = (task: Task.Entry, length?: number): string =>
  ["success", "failure"].includes(stageOf(task)) ? "" : sanitize(task.status ?? task.progress?.message ?? "", length)

/** Describes the tasks that have no row: `12 more (3 running, 1 failed)`. */
export const describeHidden = (all: number, running: number, failed: number): string => {
  const details = [running > 0 && `${running} running`, failed > 0 && `${failed} failed`].filter(Boolean)
  return `${all} more${details.length > 0 ? ` (${details.join(", ")})` : ""}`
}
