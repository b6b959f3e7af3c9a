import { hasEnded, type Stage, stageOf } from "sipper/internal/task"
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
export const printable = ({ log, message, progress, status, warnings, ...task }: Task.Entry): Task.Entry => ({
  ...task,
  label: sanitize(task.label),
  ...(status !== undefined && { status: sanitize(status) }),
  ...(log && { log: log.map((line) => sanitize(line)) }),
  ...(warnings && { warnings: warnings.map((warning) => sanitize(warning)) }),
  ...(message !== undefined && { message: sanitize(message) }),
  ...(progress && {
    progress: {
      ...progress,
      ...(progress.unit !== undefined && { unit: sanitize(progress.unit) }),
      ...(progress.message !== undefined && { message: sanitize(progress.message) })
    }
  })
})

/** What the task is doing, or why it was skipped. */
export const doingOf = (task: Task.Entry): string =>
  stageOf(task) === "success" ? "" : (task.status ?? task.progress?.message ?? "")

export const warningOf = ({ warnings }: Task.Entry): string => (warnings?.length ? `warning: ${warnings.at(-1)}` : "")

/** When rows are short, a lower rank is shown first. */
const ranks: Record<Stage, number> = { running: 0, failure: 1, interrupted: 2, pending: 3, success: 4, skipped: 5 }

/** At most `room` rows, each with its ancestors: the running, the failed, the pending, then the newest of the rest. */
export const selectRows = (rows: ReadonlyArray<Row>, room: number): Array<Row> => {
  // Of the spans that have failed, the early ones were probably caught, and the last is the one that ended the work.
  const newestFirst = ({ task }: Row): boolean =>
    stageOf(task) === "success" || (task.transient === true && hasEnded(task))
  const ranked = [...rows.filter((row) => !newestFirst(row)), ...rows.filter(newestFirst).reverse()].sort(
    (a, b) => ranks[stageOf(a.task)] - ranks[stageOf(b.task)]
  )
  const selected = new Set<Row>()
  for (const row of ranked) {
    const needed: Array<Row> = []
    for (let next: Row | undefined = row; next && !selected.has(next); next = next.parent) needed.unshift(next)
    for (const each of needed) if (selected.size < room) selected.add(each)
  }
  return rows.filter((row) => selected.has(row))
}

/** Describes the tasks that have no row: `12 more (3 running, 1 failed)`. */
export const describeHidden = (all: number, running: number, failed: number): string => {
  const details = [running > 0 && `${running} running`, failed > 0 && `${failed} failed`].filter(Boolean)
  return `${all} more${details.length > 0 ? ` (${details.join(", ")})` : ""}`
}
