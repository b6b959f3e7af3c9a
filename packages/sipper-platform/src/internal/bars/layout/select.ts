// Chooses the tasks that get a row, and how many lines of its log and its warnings each gets beneath it.
import * as Task from "sipper/Task"
import { countAll, maxSteps } from "../../shared/figures.ts"
import type { Row } from "./rows.ts"
import { hasFailedChildren, type State } from "./states.ts"

export interface Selected {
  readonly row: Row
  logLines: number
  warnings: number
}

const maxLogLines = 5

/** Whether the task is a step of the work, and not one of many items or inside one. */
const isStep = (row: Row | undefined): boolean =>
  row === undefined || ((row.task.span === true || countAll(row.siblings) <= maxSteps) && isStep(row.parent))

const warningsOf = (task: Row["task"]): number => task.warnings?.length ?? 0

/** The log of a task that was interrupted, as by a timeout, or lost from sight stays: it tells where the task was. */
const logOf = ({ task }: Row): number =>
  ["running", "interrupted", "unknown"].includes(Task.stateOf(task)) ? Math.min(maxLogLines, task.log?.length ?? 0) : 0

/** Whether the task is one of the many items of a step that has ended, for which that step's count is enough. */
const isFolded = ({ parent }: Row): boolean =>
  parent !== undefined &&
  ((parent.parent !== undefined && parent.task.outcome !== undefined && countAll(parent.task.children) > maxSteps) ||
    isFolded(parent))

const byDepth = (a: Row, b: Row): number => a.depth - b.depth

/** At most `room` lines. Each task comes with its ancestors. */
export const selectRows = (rows: ReadonlyArray<Row>, room: number): Array<Selected> => {
  const selected = new Map<Row, Selected>()
  let left = room

  /** Adds rows in their order, until they have taken `most` lines. */
  const add = (wanted: ReadonlyArray<Row>, most = left): void => {
    const until = Math.max(0, left - most)
    for (const row of wanted) {
      if (left <= until) return
      const needed: Array<Row> = []
      for (let next: Row | undefined = row; next && !selected.has(next); next = next.parent) needed.push(next)
      for (const each of needed.reverse().slice(0, left)) selected.set(each, { row: each, logLines: 0, warnings: 0 })
      left = Math.max(0, left - needed.length)
    }
  }
  /** Gives the selected tasks one more line each, in turns. */
  const addLines = (kind: "logLines" | "warnings", wanted: (row: Row) => number, most = left): void => {
    const until = Math.max(0, left - most)
    for (let before = -1; before !== left;) {
      before = left
      for (const each of selected.values()) {
        if (left <= until || each[kind] >= wanted(each.row)) continue
        each[kind]++
        left--
      }
    }
  }

  const at = (state: State) => rows.filter(({ task }) => Task.stateOf(task) === state)
  const [running, failed] = [at("running"), at("failure")]
  // Of the spans that have failed, the early ones were probably caught, and the last is the one that ended the work.
  const failures = [
    ...failed.filter(({ task }) => !task.transient),
    ...failed.filter(({ task }) => task.transient).reverse()
  ]
  const outline = rows.filter((row) => !row.task.transient && isStep(row)).sort(byDepth)
  const ended = rows.filter(({ task }) => task.outcome).reverse()
  const warned = ended.filter(({ task }) => warningsOf(task) > 0 || hasFailedChildren(task))

  // No kind may crowd out the others, so each first gets a share.
  const share = Math.ceil(room / 3)
  add(running, share)
  add(failures, share)
  add(outline, share)
  add(running)
  add(failures)
  addLines("logLines", logOf, Math.ceil(left / 2))
  add(warned, Math.ceil(left / 2))
  add(outline)
  addLines("warnings", ({ task }) => warningsOf(task))
  addLines("logLines", logOf)
  add(warned)
  add(at("interrupted"))
  add(at("pending"))
  addLines("logLines", logOf)
  const finished = ended.filter((row) => !isFolded(row))
  add(finished.filter(({ task }) => task.children))
  add(finished)
  addLines("warnings", ({ task }) => warningsOf(task))
  return rows.flatMap((row) => selected.get(row) ?? [])
}
