import * as Task from "sipper/Task"
import { hasFailedChildren, type State } from "./states.ts"

const codes = { dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 }

export type Style = keyof typeof codes

export type Paint = (style: Style, text: string) => string

export const painter =
  (color: boolean): Paint =>
  (style, text) =>
    color && text !== "" ? `\x1b[${codes[style]}m${text}\x1b[0m` : text

/** A task's state as it is shown. */
export type Mark = State | "warned"

export const styles: Record<Mark, Style> = {
  pending: "dim",
  running: "cyan",
  skipped: "dim",
  success: "green",
  warned: "yellow",
  failure: "red",
  interrupted: "yellow",
  notRun: "dim",
  unknown: "yellow"
}

/** A success is marked as warned if it has warnings, or if children of it have failed. */
export const markOf = (task: Task.Entry): Mark =>
  task.outcome === "success" && (task.warnings || hasFailedChildren(task)) ? "warned" : Task.stateOf(task)

/** The characters that the bars are drawn with. Each but the ellipsis takes one cell. */
export interface Glyphs extends Record<Mark, string> {
  readonly spinner: string
  readonly filled: string
  readonly empty: string
  /** Goes before a line of a task's log. */
  readonly gutter: string
  readonly ellipsis: string
}

export const unicode: Glyphs = {
  pending: "○",
  running: "›",
  skipped: "↷",
  success: "✓",
  warned: "⚠",
  failure: "✗",
  interrupted: "■",
  notRun: "·",
  unknown: "?",
  spinner: "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏",
  filled: "━",
  empty: "─",
  gutter: "│",
  ellipsis: "…"
}

export const ascii: Glyphs = {
  pending: "o",
  running: ">",
  skipped: "~",
  success: "+",
  warned: "!",
  failure: "x",
  interrupted: "#",
  notRun: ".",
  unknown: "?",
  spinner: "-\\|/",
  filled: "=",
  empty: "-",
  gutter: "|",
  ellipsis: "..."
}
