import * as Option from "effect/Option"
import { type Snapshot, type Stage, stageOf } from "sipper/internal/task"
import * as Progress from "sipper/Progress"
import type * as Task from "sipper/Task"
import type { Size } from "../terminal/terminal.ts"
import { fit, truncate, widthOf } from "../terminal/text.ts"
import { type Columns, fitColumns, gap, noWidths, type Widths } from "./columns.ts"
import { customize, type LineOptions } from "./line.ts"
import { type Numbers, numbersOf } from "./numbers.ts"
import { describeHidden, doingOf, printable, type Row, rowsOf, selectRows, warningOf } from "./rows.ts"
import { type Paint, painter, styleOf } from "./style.ts"

const spinner = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"
const marks: Record<Stage, string> = {
  pending: "○",
  running: "›",
  skipped: "↷",
  success: "✓",
  failure: "✗",
  interrupted: "■"
}

interface RowTexts extends Numbers {
  readonly task: Task.Entry
  readonly depth: number
  readonly title: string
  readonly fraction: number | undefined
}

const textsOf = (row: Row, width: number, tick: number, paint: Paint): RowTexts => {
  const task = printable(row.task)
  const fraction = task.progress && Option.getOrUndefined(Progress.fraction(task.progress))
  const stage = stageOf(task)
  const mark = stage === "running" && fraction === undefined ? spinner.charAt(tick % spinner.length) : marks[stage]
  // However deep the nesting, it leaves room for the label.
  const indent = " ".repeat(Math.min(row.depth * 2, Math.floor(width / 8)))
  const remarks = [paint("dim", doingOf(task)), paint("yellow", warningOf(task))].filter(Boolean)
  const title = [`${indent}${paint(styleOf(task), mark)} ${task.label}`, ...remarks].join(" ")
  return { ...numbersOf(task), task, depth: row.depth, title, fraction }
}

const barOf = ({ fraction, task }: RowTexts, width: number, paint: Paint): string => {
  if (fraction === undefined) return " ".repeat(width)
  const filled = Math.floor(fraction * width)
  return paint(styleOf(task), "━".repeat(filled)) + paint("dim", "─".repeat(width - filled))
}

const lineOf = (texts: RowTexts, columns: Columns, width: number, paint: Paint): string => {
  const { task, title } = texts
  if (task.message) {
    const column = task.progress ? columns.title : Math.min(widthOf(title), Math.ceil(width / 2))
    return fit(title, column) + gap + paint("red", task.message)
  }
  if (task.progress === undefined) return texts.elapsed ? title + gap + paint("dim", texts.elapsed) : title
  const right = (text: string, column: number) => (column > 0 ? fit("", column - widthOf(text)) + text : "")
  const parts = [
    fit(title, columns.title),
    barOf(texts, columns.bar, paint),
    right(texts.amount, columns.amount),
    right(texts.brief, columns.brief),
    right(paint("dim", texts.rate), columns.rate),
    columns.eta > 0 ? paint("dim", texts.eta) : ""
  ]
  return parts.filter(Boolean).join(gap).trimEnd()
}

const hiddenOf = ({ counts, omitted, tasks }: Snapshot, shown: ReadonlyArray<Row>): string => {
  const hidden = (stage: Stage): number => counts[stage] - shown.filter((row) => stageOf(row.task) === stage).length
  return describeHidden(tasks.length + omitted - shown.length, hidden("running"), hidden("failure"))
}

/** Lays out frames. It remembers how wide the numbers have been, so that columns do not jitter as digits come and go. */
export const makeLayout = (options: LineOptions): ((snapshot: Snapshot, size: Size, tick: number) => Array<string>) => {
  const paint = painter(options.color)
  let widths: Widths = noWidths
  return (snapshot, size, tick) => {
    // The cursor rests on the row below, and terminals disagree on what follows a write to the last column.
    const height = Math.max(1, size.rows - 1)
    const width = Math.max(1, size.columns - 1)
    const all = rowsOf(snapshot)
    const whole = snapshot.omitted === 0 && all.length <= height
    const shown = whole ? all : selectRows(all, height - 1)
    const table = shown.map((row) => textsOf(row, width, tick, paint))
    const measured = table.filter((texts) => texts.task.progress !== undefined)
    const widest = (key: keyof Widths) => Math.max(widths[key], ...measured.map((texts) => widthOf(texts[key])))
    widths = {
      title: widest("title"),
      amount: widest("amount"),
      brief: widest("brief"),
      rate: widest("rate"),
      eta: widest("eta")
    }
    const hasBar = measured.some((texts) => texts.fraction !== undefined)
    const columns = fitColumns(widths, hasBar, width)
    const lines = table.map((texts) =>
      customize(options, { task: texts.task, depth: texts.depth, width, text: lineOf(texts, columns, width, paint) })
    )
    if (!whole) lines.push(paint("dim", `… ${hiddenOf(snapshot, shown)}`))
    return lines.map((line) => truncate(line, width))
  }
}
