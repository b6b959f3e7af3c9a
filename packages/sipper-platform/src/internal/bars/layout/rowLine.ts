// The line of one task in a frame.
import * as Option from "effect/Option"
import * as Progress from "sipper/Progress"
import { truncate, truncateMiddle, widthOf } from "../terminal/cells.ts"
import { sanitize, sanitizeLabel } from "../terminal/text.ts"
import { type Columns, gap } from "./columns.ts"
import { childrenOf, elapsedOf, hasFigure, type Numbers, numbersOf } from "./numbers.ts"
import { doingOf } from "./rows.ts"
import type { Selected } from "./select.ts"
import { hasFailedChildren } from "./states.ts"
import { type Glyphs, markOf, type Paint, type Style, styles } from "./style.ts"

export interface Canvas {
  readonly width: number
  readonly tick: number
  readonly paint: Paint
  readonly glyphs: Glyphs
}

/** A text, which may have styles, and the cells that it takes. A line is not measured whole, because that is slow. */
export interface Measured {
  readonly text: string
  readonly width: number
}

type Remark = readonly [style: Style, text: string]

export interface RowTexts extends Numbers {
  readonly indent: string
  readonly mark: string
  readonly style: Style
  readonly label: string
  /** What follows the label, the most important first. */
  readonly remarks: ReadonlyArray<Remark>
  /** The cells that all of the above would like. */
  readonly titleWidth: number
  readonly fraction: number | undefined
  readonly error: string
  readonly elapsed: string
}

/** The most characters that can matter in a row. One cell can hold several, as in a letter with accents. */
export const lengthFor = (width: number): number => 4 * width

export const textsOf = ({ row: { depth, task }, warnings }: Selected, canvas: Canvas): RowTexts => {
  const { glyphs, tick, width } = canvas
  const length = lengthFor(width)
  const fraction = hasFigure(task.progress) ? Option.getOrUndefined(Progress.fraction(task.progress)) : undefined
  const kind = markOf(task)
  const spins = kind === "running" && fraction === undefined
  // However deep the nesting, it leaves room for the label.
  const indent = " ".repeat(Math.min(depth * 2, Math.floor(width / 8)))
  const label = sanitizeLabel(task.label, length)
  const count = childrenOf(task.children)
  const warning = warnings === 0 ? task.warnings?.at(-1) : undefined
  const all: ReadonlyArray<Remark> = [
    [hasFailedChildren(task) ? "red" : "dim", count && `(${count})`],
    ["dim", kind === "notRun" ? "not run" : kind === "unknown" ? "outcome unknown" : ""],
    ["dim", doingOf(task, length)],
    ["yellow", warning === undefined ? "" : `warning: ${sanitize(warning, length)}`]
  ]
  const remarks = all.filter(([, text]) => text !== "")
  return {
    ...numbersOf(task),
    indent,
    mark: spins ? glyphs.spinner.charAt(tick % glyphs.spinner.length) : glyphs[kind],
    style: styles[kind],
    label,
    remarks,
    titleWidth: remarks.reduce((sum, [, text]) => sum + 1 + widthOf(text), indent.length + 2 + widthOf(label)),
    fraction,
    error: sanitize(task.message ?? "", length),
    elapsed: elapsedOf(task)
  }
}

/** The label gives up to half of its room to the remarks. */
const titleOf = (texts: RowTexts, cells: number, { glyphs: { ellipsis }, paint }: Canvas): Measured => {
  const { indent, label, mark, remarks, style, titleWidth } = texts
  const start = indent + paint(style, mark)
  let left = cells - indent.length - 2
  if (left < 1) return { text: start, width: indent.length + 1 }
  const excess = Math.max(0, titleWidth - cells)
  const least = remarks.length > 0 ? Math.ceil(left / 2) : 0
  const name = truncateMiddle(label, Math.max(widthOf(label) - excess, least), ellipsis)
  let text = `${start} ${name}`
  left -= widthOf(name)
  for (const [remarkStyle, remark] of remarks) {
    if (left - 1 <= ellipsis.length) break
    const cut = truncate(remark, left - 1, ellipsis)
    text += ` ${paint(remarkStyle, cut)}`
    left -= 1 + widthOf(cut)
  }
  return { text, width: cells - left }
}

export const padded = ({ text, width }: Measured, cells: number): string =>
  text + " ".repeat(Math.max(0, cells - width))

const barOf = ({ fraction, style }: RowTexts, width: number, { glyphs, paint }: Canvas): string => {
  if (fraction === undefined) return " ".repeat(width)
  const filled = Math.floor(fraction * width)
  return paint(style, glyphs.filled.repeat(filled)) + paint("dim", glyphs.empty.repeat(width - filled))
}

/** The line without its elapsed time, in at most `cells`. */
export const bodyOf = (texts: RowTexts, columns: Columns, cells: number, canvas: Canvas): Measured => {
  const { glyphs, paint } = canvas
  if (texts.error) {
    const column = texts.amount ? columns.title : texts.titleWidth
    const least = Math.min(texts.titleWidth, Math.floor(cells / 2))
    const titleCells = Math.max(least, Math.min(column, cells - gap.length - widthOf(texts.error)))
    const error = truncate(texts.error, cells - titleCells - gap.length, glyphs.ellipsis)
    const title = titleOf(texts, titleCells, canvas)
    if (error === "") return title
    return {
      text: padded(title, titleCells) + gap + paint("red", error),
      width: titleCells + gap.length + widthOf(error)
    }
  }
  if (texts.amount === "") return titleOf(texts, cells, canvas)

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
    { text: padded(titleOf(texts, columns.title, canvas), columns.title), width: columns.title }
  )
}
