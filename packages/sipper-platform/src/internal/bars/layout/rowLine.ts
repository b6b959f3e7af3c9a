// The line of one task in a frame.
import * as Option from "effect/Option"
import * as Progress from "sipper/Progress"
import type * as Task from "sipper/Task"
import { truncate, widthOf } from "../terminal/cells.ts"
import { sanitize } from "../terminal/text.ts"
import { type Canvas, lengthFor, type Measured, padded } from "./canvas.ts"
import { type Columns, gap } from "./columns.ts"
import { elapsedOf, hasFigure, type Numbers, numbersOf } from "./numbers.ts"
import type { Selected } from "./select.ts"
import { markOf, type Style, styles } from "./style.ts"
import { waitOf } from "./tallies.ts"
import { drawTitle, type Title, titleOf } from "./title.ts"

export interface RowTexts extends Numbers {
  readonly mark: string
  readonly style: Style
  readonly title: Title
  readonly fraction: number | undefined
  /** An error, and the wait for a retry, each take the place of the figures. */
  readonly error: string
  readonly wait: string
  readonly elapsed: string
}

export const textsOf = ({ row: { depth, task }, warnings }: Selected, canvas: Canvas): RowTexts => {
  const { glyphs, paint, tick, width } = canvas
  const fraction = hasFigure(task.progress) ? Option.getOrUndefined(Progress.fraction(task.progress)) : undefined
  const kind = markOf(task)
  const spins = kind === "running" && fraction === undefined
  return {
    ...numbersOf(task),
    mark: paint(styles[kind], spins ? glyphs.spinner.charAt(tick % glyphs.spinner.length) : glyphs[kind]),
    style: styles[kind],
    title: titleOf(task, depth, warnings === 0 ? task.warnings?.at(-1) : undefined, width),
    fraction,
    error: sanitize(task.message ?? "", lengthFor(width)),
    wait: waitOf(task, lengthFor(width)),
    elapsed: elapsedOf(task)
  }
}

const halfAtMost = (title: Title, cells: number): number => Math.min(title.width, Math.floor(cells / 2))

/** The cells that a title keeps beside an error. Counters come first, since an error that is cut is printed whole above. */
const besideError = (title: Title, cells: number): number =>
  Math.max(halfAtMost(title, cells), Math.min(title.talliesWidth, cells))

/** The cells that are sure to be left for the error of a failed task, of `cells` for its line without the time. */
export const roomForError = (task: Task.Entry, depth: number, width: number, cells: number): number =>
  cells - besideError(titleOf(task, depth, task.warnings?.at(-1), width), cells) - gap.length

const barOf = ({ fraction, style }: RowTexts, width: number, { glyphs, paint }: Canvas): string => {
  if (fraction === undefined) return " ".repeat(width)
  const filled = Math.floor(fraction * width)
  return paint(style, glyphs.filled.repeat(filled)) + paint("dim", glyphs.empty.repeat(width - filled))
}

/** The line without its elapsed time, in at most `cells`. */
export const bodyOf = (texts: RowTexts, columns: Columns, cells: number, canvas: Canvas): Measured => {
  const { glyphs, paint } = canvas
  const { error, mark, title, wait } = texts
  if (error || wait) {
    const column = texts.amount ? columns.title : title.width
    const least = (error ? besideError : halfAtMost)(title, cells)
    const titleCells = Math.max(least, Math.min(column, cells - gap.length - widthOf(error || wait)))
    const notice = truncate(error || wait, cells - titleCells - gap.length, glyphs.ellipsis)
    const start = drawTitle(title, mark, titleCells, canvas)
    if (notice === "") return start
    return {
      text: padded(start, titleCells) + gap + paint(error ? "red" : "yellow", notice),
      width: titleCells + gap.length + widthOf(notice)
    }
  }
  if (texts.amount === "") return drawTitle(title, mark, cells, canvas)

  const right = (text: string, column: number) => " ".repeat(Math.max(0, column - widthOf(text))) + text
  const parts: ReadonlyArray<readonly [number, string]> = [
    [columns.bar, barOf(texts, columns.bar, canvas)],
    [columns.amount, right(texts.amount, columns.amount)],
    [columns.brief, right(texts.brief, columns.brief)],
    [columns.rate, right(paint("dim", texts.rate), columns.rate)],
    [columns.eta, padded({ text: paint("dim", texts.eta), width: texts.eta.length }, columns.eta)]
  ]
  return parts.reduce(
    (line, [width, text]) =>
      width > 0 ? { text: line.text + gap + text, width: line.width + gap.length + width } : line,
    { text: padded(drawTitle(title, mark, columns.title, canvas), columns.title), width: columns.title }
  )
}
