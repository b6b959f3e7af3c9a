// The tasks of a tree, nested as a page shows them.
import type * as Task from "sipper/Task"
import { withoutControls } from "../shared/controls.ts"
import { countAll } from "../shared/figures.ts"

export interface Retry {
  /** The attempt that comes after the wait. */
  readonly attempt: number
  readonly message: string
  /** The task's `elapsedMillis` when the wait is over. */
  readonly dueMillis: number
  readonly delayMillis?: number
}

/** A line of a log, or the number of lines that are missing in its place. */
export type Line = string | number

/** A tree's entry. A report knows more of a task than a tree does, and has more of its `warnings`. */
export interface Detailed extends Task.Entry {
  readonly retries?: ReadonlyArray<Retry>
  readonly retryCount?: number
  /** In place of `log`. */
  readonly lines?: ReadonlyArray<Line>
}

export type TaskError = Pick<Task.Entry, "causes" | "message">

export interface RunError extends TaskError {
  /** Its stack, or its fields. */
  readonly detail?: string | undefined
}

/** How the work around all the tasks has ended. */
export interface Ending {
  readonly outcome: "success" | "failure" | "interrupted"
  readonly errors: ReadonlyArray<RunError>
}

export interface Row {
  readonly task: Detailed
  readonly parent: Row | undefined
  readonly depth: number
  /** The rows that are drawn inside it. */
  readonly children: Array<Row>
  /** How many of its children are not listed. */
  unlisted: number
}

export interface Outline {
  /** Each comes after its parent. */
  readonly rows: ReadonlyArray<Row>
  readonly roots: ReadonlyArray<Row>
}

/** A browser stops nesting elements at some depth, so deeper tasks stand beside their parents. */
export const maxDepth = 30

/** A parent must come before its children. A task whose parent is not listed is a root. */
export const outlineOf = (tasks: ReadonlyArray<Detailed>): Outline => {
  const rows = new Map<number | undefined, Row>()
  /** For each task, the one whose `children` count the tasks inside it. A span leaves that to the task around it. */
  const owners = new Map<number | undefined, Row | undefined>()
  /** The list that each row is drawn in. */
  const lists = new Map<Row | undefined, Array<Row>>()
  const roots: Array<Row> = []
  for (const task of tasks) {
    const parent = rows.get(task.parentId)
    const row: Row = { task, parent, depth: (parent?.depth ?? -1) + 1, children: [], unlisted: countAll(task.children) }
    const siblings = row.depth > maxDepth ? lists.get(parent) : parent?.children
    const owner = owners.get(task.parentId)
    if (owner && !task.span) owner.unlisted--
    owners.set(task.id, task.span ? owner : row)
    rows.set(task.id, row)
    lists.set(row, siblings ?? roots)
    ;(siblings ?? roots).push(row)
  }
  const startOf = ({ task }: Row): number => task.startedAt ?? Number.MAX_SAFE_INTEGER
  for (const list of new Set(lists.values())) list.sort((a, b) => startOf(a) - startOf(b))
  return { rows: [...rows.values()], roots }
}

export const endOf = ({ elapsedMillis = 0, startedAt = 0 }: Task.Entry): number => startedAt + elapsedMillis

export const labelOf = ({ label }: Pick<Task.Entry, "label">): string => withoutControls(label).trim() || "(no label)"

/** The labels of the nearest tasks around a task, outermost first. */
export const pathOf = ({ parent }: Row, most = 4): Array<string> => {
  if (parent === undefined) return []
  return most === 0 ? ["…"] : [...pathOf(parent, most - 1), labelOf(parent.task).replace(/^(.{60}).+/u, "$1…")]
}

/** A tree keeps only a task's last retry. */
export const retriesOf = ({ attempt, retries, retry }: Detailed): ReadonlyArray<Retry> =>
  retries ?? (retry && attempt ? [{ attempt, ...retry }] : [])

/** A tree keeps only the last lines of a task's log. */
export const linesOf = ({ lines, log = [], logCount = 0 }: Detailed): ReadonlyArray<Line> =>
  lines ?? (logCount > log.length ? [logCount - log.length, ...log] : log)

export const countKept = (task: Detailed): number => linesOf(task).filter((line) => typeof line === "string").length
