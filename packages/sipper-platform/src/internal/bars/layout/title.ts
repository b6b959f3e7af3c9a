// The left part of a task's line: its mark, its label, and the remarks after it.
import type * as Task from "sipper/Task"
import { truncate, truncateMiddle, widthOf } from "../terminal/cells.ts"
import { sanitize, sanitizeLabel } from "../terminal/text.ts"
import { type Canvas, lengthFor, type Measured } from "./canvas.ts"
import { doingOf } from "./rows.ts"
import { hasFailedChildren } from "./states.ts"
import type { Style } from "./style.ts"
import { attemptOf, childrenOf, countersOf } from "./tallies.ts"

type Remark = readonly [style: Style, text: string]

export interface Title {
  readonly indent: string
  readonly label: string
  /** What follows the label, the most important first. */
  readonly remarks: ReadonlyArray<Remark>
  /** The cells that all of it would like. */
  readonly width: number
  /** The cells that it needs up to the end of its counters and its attempt, with a short label, or 0 if it has neither. */
  readonly talliesWidth: number
}

/** Beside counters, a label of this length outranks the figures, and one of half of it outranks the counters. */
const shortLabel = 16

const cellsOf = (remarks: ReadonlyArray<Remark>): number =>
  remarks.reduce((sum, [, text]) => (text === "" ? sum : sum + 1 + widthOf(text)), 0)

/** `warning` is one that has no line of its own. */
export const titleOf = (task: Task.Entry, depth: number, warning: string | undefined, width: number): Title => {
  const length = lengthFor(width)
  // However deep the nesting, it leaves room for the label.
  const indent = " ".repeat(Math.min(depth * 2, Math.floor(width / 8)))
  const label = sanitizeLabel(task.label, length)
  const count = childrenOf(task)
  const tallies = sanitize([countersOf(task), attemptOf(task)].filter(Boolean).join(", "), length)
  const counted: ReadonlyArray<Remark> = [
    [hasFailedChildren(task) ? "red" : "dim", count && `(${count})`],
    ["dim", tallies]
  ]
  const all: ReadonlyArray<Remark> = [
    ...counted,
    ["dim", task.outcome === "notRun" ? "not run" : task.outcome === "unknown" ? "outcome unknown" : ""],
    ["dim", doingOf(task, length)],
    ["yellow", warning === undefined ? "" : `warning: ${sanitize(warning, length)}`]
  ]
  const start = indent.length + 2
  return {
    indent,
    label,
    remarks: all.filter(([, text]) => text !== ""),
    width: start + widthOf(label) + cellsOf(all),
    talliesWidth: tallies === "" ? 0 : start + Math.min(widthOf(label), shortLabel) + cellsOf(counted)
  }
}

/** The label gives up to half of its room to the remarks, and more to counters. */
export const drawTitle = (title: Title, mark: string, cells: number, { glyphs, paint }: Canvas): Measured => {
  const { indent, label, remarks, talliesWidth, width } = title
  const { ellipsis } = glyphs
  let left = cells - indent.length - 2
  if (left < 1) return { text: indent + mark, width: indent.length + 1 }
  const half = remarks.length > 0 ? Math.ceil(left / 2) : 0
  const besideTallies = Math.max(shortLabel / 2, Math.min(widthOf(label), shortLabel) + cells - talliesWidth)
  const least = talliesWidth > 0 ? Math.min(half, besideTallies) : half
  const name = truncateMiddle(label, Math.max(widthOf(label) - Math.max(0, width - cells), least), ellipsis)
  let text = `${indent}${mark} ${name}`
  left -= widthOf(name)
  for (const [style, remark] of remarks) {
    if (left - 1 <= ellipsis.length) break
    const cut = truncate(remark, left - 1, ellipsis)
    text += ` ${paint(style, cut)}`
    left -= 1 + widthOf(cut)
  }
  return { text, width: cells - left }
}
