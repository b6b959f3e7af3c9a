import type * as Task from "sipper/Task"
import { sanitize } from "../terminal/text.ts"
import { grouped } from "./numbers.ts"
import { hasLeft } from "./states.ts"

/** A listed task, linked to its parent. */
export interface Row {
  readonly task: Task.Entry
  readonly parent: Row | undefined
  readonly depth: number
  /** The counts that it is in, or for a span, that the tasks inside it are in. */
  readonly siblings: Task.Counts | undefined
}

export const rowsOf = (tree: Task.Tree): Array<Row> => {
  const rows = new Map<number | undefined, Row>()
  for (const task of tree.tasks) {
    const parent = rows.get(task.parentId)
    const siblings = parent === undefined ? tree.roots : parent.task.span ? parent.siblings : parent.task.children
    rows.set(task.id, { task, parent, depth: parent ? parent.depth + 1 : 0, siblings })
  }
  return [...rows.values()]
}

/**
 * Without the transient tasks that have left, in its list or among its omitted. Their children move up a level, but those
 * that are transient too and were only interrupted, as the losers of a race are, leave with them.
 */
export const withoutLeft = (tree: Task.Tree): Task.Tree => {
  const parentsOfLeft = new Map<number | undefined, number | undefined>()
  const tasks: Array<Task.Entry> = []
  for (const task of tree.tasks) {
    const moves = parentsOfLeft.has(task.parentId)
    const parentId = moves ? parentsOfLeft.get(task.parentId) : task.parentId
    const wasCutOff = moves && task.transient && task.outcome === "interrupted" && !task.warnings
    if (hasLeft(task) || wasCutOff) parentsOfLeft.set(task.id, parentId)
    else tasks.push(moves ? { ...task, parentId } : task)
  }
  const omittedLeft = tree.counts.transient - tree.tasks.filter(hasLeft).length
  return { ...tree, tasks, omitted: Math.max(0, tree.omitted - omittedLeft) }
}

/** What the task is doing, or why it was skipped. Once it has succeeded or failed, that is stale. */
export const doingOf = (task: Task.Entry, length?: number): string =>
  task.outcome === "success" || task.outcome === "failure"
    ? ""
    : sanitize(task.status ?? task.progress?.message ?? "", length)

/** Describes the tasks that have no row: `12 more (3 running, 1 failed)`. */
export const describeHidden = (all: number, running: number, failed: number): string => {
  const details = [running > 0 && `${running} running`, failed > 0 && `${failed} failed`].filter(Boolean)
  return grouped(`${all} more${details.length > 0 ? ` (${details.join(", ")})` : ""}`)
}

/** Stands for the lines or the warnings of a mirrored task that never arrived. */
export const describeMissed = (kind: "Logged" | "Warned", missed: number): string =>
  grouped(`... ${missed} ${kind === "Logged" ? "line" : "warning"}${missed === 1 ? "" : "s"} missed`)
