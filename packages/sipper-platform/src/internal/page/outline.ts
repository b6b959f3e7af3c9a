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

/** A tree's entry. A report knows more of a task than a tree does, and its `log` and `warnings` are longer. */
export interface Detailed extends Task.Entry {
  readonly retries?: ReadonlyArray<Retry>
  /** Where in `log` the lines are missing that `logCount` counts. Without it, they are the first. */
  readonly logGapAt?: number
}

export interface Row {
  readonly task: Detailed
  readonly parent: Row | undefined
  readonly depth: number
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
const maxDepth = 30

/** A parent must come before its children. A task whose parent is not listed is a root. */
export const outlineOf = (tasks: ReadonlyArray<Detailed>): Outline => {
  const rows = new Map<number | undefined, Row>()
  /** For each task, the one whose `children` count the tasks inside it. A span leaves that to the task around it. */
  const owners = new Map<number | undefined, Row | undefined>()
  const roots: Array<Row> = []
  for (const task of tasks) {
    const above = rows.get(task.parentId)
    const parent = above?.depth === maxDepth ? above.parent : above
    const row: Row = { task, parent, depth: (parent?.depth ?? -1) + 1, children: [], unlisted: countAll(task.children) }
    const owner = owners.get(task.parentId)
    if (owner && !task.span) owner.unlisted--
    owners.set(task.id, task.span ? owner : row)
    rows.set(task.id, row)
    ;(parent?.children ?? roots).push(row)
  }
  return { rows: [...rows.values()], roots }
}

export const labelOf = ({ label }: Pick<Task.Entry, "label">): string => withoutControls(label).trim() || "(no label)"

/** The labels of the nearest tasks around a task, outermost first. */
export const pathOf = ({ parent }: Row, most = 4): Array<string> => {
  if (parent === undefined) return []
  return most === 0 ? ["…"] : [...pathOf(parent, most - 1), labelOf(parent.task).replace(/^(.{60}).+/u, "$1…")]
}

/** A tree keeps only a task's last retry. */
export const retriesOf = ({ attempt, retries, retry }: Detailed): ReadonlyArray<Retry> =>
  retries ?? (retry && attempt ? [{ attempt, ...retry }] : [])

/** A task that only passed on a child's failure, and logged nothing of its own, has nothing to add to it. */
export const explainsFailure = ({ children, task }: Row): boolean =>
  task.outcome === "failure" &&
  (Boolean(task.logCount) ||
    !children.some((child) => child.task.outcome === "failure" && child.task.message === task.message))
