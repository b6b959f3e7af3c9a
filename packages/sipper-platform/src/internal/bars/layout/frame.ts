import * as Task from "sipper/Task"
import { truncate, truncateStart, widthOf } from "../terminal/cells.ts"
import type { Size } from "../terminal/terminal.ts"
import { sanitize, sanitizeEnd } from "../terminal/text.ts"
import { type Canvas, lengthFor, padded } from "./canvas.ts"
import { fitColumns, gap, noWidths, type Widths } from "./columns.ts"
import { customize, type LineOptions } from "./line.ts"
import { bodyOf, roomForError, type RowTexts, textsOf } from "./rowLine.ts"
import { describeHidden, rowsOf } from "./rows.ts"
import { type Selected, selectRows } from "./select.ts"
import type { State } from "./states.ts"
import { painter, type Style } from "./style.ts"

/** On a narrower terminal, the elapsed time is left out. */
const narrowestWithTime = 36

/** Room for `59.9s`, so that the columns hold still in the first minute. */
const leastTimeWidth = 5

const hiddenOf = ({ counts, omitted, tasks }: Task.Tree, shown: ReadonlyArray<Selected>): string => {
  const hidden = (state: State): number =>
    counts[state] - shown.filter(({ row }) => Task.stateOf(row.task) === state).length
  return describeHidden(tasks.length + omitted - shown.length, hidden("running"), hidden("failure"))
}

/** The task's warnings, and then the end of its log. A line that is still open shows its newest words. */
const linesBeneath = ({ logLines, row: { task }, warnings }: Selected, indent: string, canvas: Canvas) => {
  const { glyphs, paint, width } = canvas
  const last = (lines: ReadonlyArray<string> = [], count: number, style: Style, sign: string, endsOpen = false) =>
    lines.slice(lines.length - count).map((line, index) => {
      const start = `${indent}  ${sign} `
      const [clean, cut] = endsOpen && index === count - 1 ? [sanitizeEnd, truncateStart] : [sanitize, truncate]
      const text = cut(clean(line, lengthFor(width)), width - start.length, glyphs.ellipsis)
      return paint(style, start.slice(0, width) + text)
    })
  return [
    ...last(task.warnings, warnings, "yellow", glyphs.warned),
    ...last(task.log, logLines, "dim", glyphs.gutter, task.logOpen)
  ]
}

/** Whether the row of a failed task has room for all of its message, even beside a time of some hours. */
export const errorFits = (task: Task.Entry, depth: number, message: string, columns: number): boolean => {
  if (message.length > lengthFor(columns) || message.includes("\n")) return false
  const width = Math.max(1, columns - 1)
  return widthOf(sanitize(message)) <= roomForError(task, depth, width, width - gap.length - (leastTimeWidth + 1))
}

export interface Frame {
  readonly lines: ReadonlyArray<string>
  /** The ids of the tasks that have a row. */
  readonly shown: ReadonlyArray<number>
}

export type Layout = (snapshot: Task.Tree, size: Size, tick: number) => Frame

/** Lays out frames. It remembers how wide things have been, so that columns do not jitter as digits come and go. */
export const makeLayout = (options: LineOptions): Layout => {
  const { glyphs } = options
  const paint = painter(options.color)
  let widths: Widths = noWidths
  let timeWidth = leastTimeWidth
  let bodyWidth = 0

  const widen = (table: ReadonlyArray<RowTexts>): void => {
    const measured = table.filter(({ amount }) => amount !== "")
    const widest = (key: Exclude<keyof Widths, "title" | "tallies">) =>
      Math.max(widths[key], ...measured.map((texts) => widthOf(texts[key])))
    widths = {
      title: Math.max(widths.title, ...measured.map(({ title }) => title.width)),
      tallies: Math.max(widths.tallies, ...measured.map(({ title }) => title.talliesWidth)),
      amount: widest("amount"),
      brief: widest("brief"),
      rate: widest("rate"),
      eta: widest("eta")
    }
    timeWidth = Math.max(timeWidth, ...table.map(({ elapsed }) => elapsed.length))
  }

  return (snapshot, { columns, rows: height }, tick) => {
    // Terminals disagree on what follows a write to the last column.
    const width = Math.max(1, columns - 1)
    const canvas = { width, tick, paint, glyphs }
    const all = rowsOf(snapshot)
    const roomy = selectRows(all, height)
    // With one row, the first task says more than a count does.
    const isWhole = (snapshot.omitted === 0 && roomy.length === all.length) || (height === 1 && roomy.length > 0)
    const shown = isWhole ? roomy : selectRows(all, height - 1)

    // A parent usually fails with the error of its child, which one row is enough for.
    const repeating = new Set(
      shown.flatMap(({ row }) => (row.parent?.task.message === row.task.message ? [row.parent] : []))
    )
    const table = shown.map((selected) => {
      const texts = textsOf(selected, canvas)
      return { selected, texts: repeating.has(selected.row) ? { ...texts, error: "" } : texts }
    })
    widen(table.map(({ texts }) => texts))
    const hasTime = width >= narrowestWithTime
    const cells = hasTime ? width - gap.length - timeWidth : width
    const hasBar = table.some(({ texts }) => texts.fraction !== undefined)
    const fitted = fitColumns(widths, hasBar, snapshot.counts.running > 0, cells)
    const bodies = table.map((entry) => ({ ...entry, body: bodyOf(entry.texts, fitted, cells, canvas) }))
    bodyWidth = Math.min(cells, Math.max(bodyWidth, ...bodies.map(({ body }) => body.width)))

    const lines = bodies.flatMap(({ body, selected, texts: { elapsed, title } }) => {
      const { depth, task } = selected.row
      const text =
        hasTime && elapsed
          ? padded(body, bodyWidth + gap.length + timeWidth - elapsed.length) + paint("dim", elapsed)
          : body.text.trimEnd()
      const line = options.render
        ? truncate(customize(options, { task, depth, width, text }), width, glyphs.ellipsis)
        : text
      return [line, ...linesBeneath(selected, title.indent, canvas)]
    })
    const hidden = isWhole ? undefined : `${glyphs.ellipsis} ${hiddenOf(snapshot, shown)}`
    if (hidden !== undefined) lines.push(paint("dim", truncate(hidden, width, glyphs.ellipsis)))
    return { lines, shown: shown.map(({ row }) => row.task.id) }
  }
}
