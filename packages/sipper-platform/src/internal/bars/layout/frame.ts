import * as Option from "effect/Option"
import * as Progress from "sipper/Progress"
import type * as Task from "sipper/Task"
import { gap, noWidths, type Plan, planColumns, type Widths } from "./columns.ts"
import { customize } from "./line.ts"
import type { Look, State } from "../display.ts"
import { type Figures, figuresOf } from "./numbers.ts"
import { choose, printable, type Row, rowsOf } from "./rows.ts"
import { type Paint, painter, styleOf } from "./style.ts"
import { describeRest } from "./tally.ts"
import type { Size } from "../terminal/terminal.ts"
import { fit, truncate, widthOf } from "../terminal/text.ts"

const spinner = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"
const marks: Record<Task.Outcome, string> = { success: "✓", failure: "✗", interrupted: "■" }

interface Cells extends Figures {
  readonly task: Task.Entry
  readonly depth: number
  readonly title: string
  readonly fraction: number | undefined
}

const cellsOf = (row: Row, width: number, tick: number, paint: Paint): Cells => {
  const task = printable(row.task)
  const fraction = task.progress && Option.getOrUndefined(Progress.fraction(task.progress))
  const mark = task.outcome ? marks[task.outcome] : fraction === undefined ? spinner.charAt(tick % spinner.length) : "›"
  // However deep the nesting, it leaves room for the label.
  const indent = " ".repeat(Math.min(row.depth * 2, Math.floor(width / 8)))
  const doing = task.outcome !== "success" && task.progress?.message ? ` ${paint("dim", task.progress.message)}` : ""
  const title = `${indent}${paint(styleOf(task), mark)} ${task.label}${doing}`
  return { ...figuresOf(task), task, depth: row.depth, title, fraction }
}

const barOf = ({ fraction, task }: Cells, width: number, paint: Paint): string => {
  if (fraction === undefined) return " ".repeat(width)
  const filled = Math.floor(fraction * width)
  return paint(styleOf(task), "━".repeat(filled)) + paint("dim", "─".repeat(width - filled))
}

const lineOf = (cells: Cells, plan: Plan, width: number, paint: Paint): string => {
  const { task, title } = cells
  if (task.message) {
    const column = task.progress ? plan.title : Math.min(widthOf(title), Math.ceil(width / 2))
    return fit(title, column) + gap + paint("red", task.message)
  }
  if (task.progress === undefined) return title
  const right = (text: string, column: number) => (column > 0 ? fit("", column - widthOf(text)) + text : "")
  const parts = [
    fit(title, plan.title),
    barOf(cells, plan.bar, paint),
    right(cells.amount, plan.amount),
    right(cells.brief, plan.brief),
    right(paint("dim", cells.rate), plan.rate),
    plan.eta > 0 ? paint("dim", cells.eta) : ""
  ]
  return parts.filter(Boolean).join(gap).trimEnd()
}

const restOf = ({ tally, tree }: State, shown: ReadonlyArray<Row>): string =>
  describeRest({
    all: tree.tasks.length + tree.omitted - shown.length,
    running: tally.running - shown.filter((row) => row.task.outcome === undefined).length,
    failed: tally.failed - shown.filter((row) => row.task.outcome === "failure").length
  })

/** Lays out frames. It remembers how wide the figures have been, so that columns do not jitter as digits come and go. */
export const makeLayout = (look: Look): ((state: State, size: Size, tick: number) => Array<string>) => {
  const paint = painter(look.color)
  let widths: Widths = noWidths
  return (state, size, tick) => {
    // The cursor rests on the row below, and terminals disagree on what follows a write to the last column.
    const height = Math.max(1, size.rows - 1)
    const width = Math.max(1, size.columns - 1)
    const all = rowsOf(state.tree)
    const whole = state.tree.omitted === 0 && all.length <= height
    const shown = whole ? all : choose(all, height - 1)
    const table = shown.map((row) => cellsOf(row, width, tick, paint))
    const measured = table.filter((cells) => cells.task.progress !== undefined)
    const widest = (key: keyof Widths) => Math.max(widths[key], ...measured.map((cells) => widthOf(cells[key])))
    widths = {
      title: widest("title"),
      amount: widest("amount"),
      brief: widest("brief"),
      rate: widest("rate"),
      eta: widest("eta")
    }
    const hasBar = measured.some((cells) => cells.fraction !== undefined)
    const plan = planColumns(widths, hasBar, width)
    const lines = table.map((cells) =>
      customize(look, { task: cells.task, depth: cells.depth, width, text: lineOf(cells, plan, width, paint) })
    )
    if (!whole) lines.push(paint("dim", `… ${restOf(state, shown)}`))
    return lines.map((line) => truncate(line, width))
  }
}
