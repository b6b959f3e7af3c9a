import { type Stage, stageOf } from "sipper/internal/task"
import type * as Task from "sipper/Task"

const codes = { dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 }

export type Style = keyof typeof codes

export type Paint = (style: Style, text: string) => string

export const painter =
  (color: boolean): Paint =>
  (style, text) =>
    color && text !== "" ? `\x1b[${codes[style]}m${text}\x1b[0m` : text

const styles: Record<Stage, Style> = {
  pending: "dim",
  running: "cyan",
  skipped: "dim",
  success: "green",
  failure: "red",
  interrupted: "yellow"
}

export const styleOf = (task: Task.Entry): Style => styles[stageOf(task)]
