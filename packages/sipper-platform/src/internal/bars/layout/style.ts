import { stageOf } from "sipper/internal/task"
import type * as Task from "sipper/Task"

const codes = { dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 }

export type Style = keyof typeof codes

export type Paint = (style: Style, text: string) => string

export const painter =
  (color: boolean): Paint =>
  (style, text) =>
    color && text !== "" ? `\x1b[${codes[style]}m${text}\x1b[0m` : text

export const styles = {
  pending: "dim",
  running: "cyan",
  skipped: "dim",
  success: "green",
  warned: "yellow",
  failure: "red",
  interrupted: "yellow"
} satisfies Record<string, Style>

/** A task's stage as it is shown. */
export type Mark = keyof typeof styles

/** A success is marked as warned if it has warnings, or if children of it have failed. */
export const markOf = (task: Task.Entry, failedChildren: number): Mark => {
  const stage = stageOf(task)
  return stage === "success" && (task.warnings?.length || failedChildren > 0) ? "warned" : stage
}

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
  spinner: "-\\|/",
  filled: "=",
  empty: "-",
  gutter: "|",
  ellipsis: "..."
}
