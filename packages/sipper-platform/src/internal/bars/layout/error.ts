import type * as Task from "sipper/Task"
import { clip, linesOf } from "../terminal/text.ts"

const mostLines = 200
const longest = 20_000

/** A failure's message, and a line for each of its causes. */
export const errorOf = ({ causes = [], message = "" }: Pick<Task.Entry, "causes" | "message">): string =>
  [message, ...causes].join("\ncaused by: ")

/** An error or a warning, line by line, with a last line of `...` if it is over the limit. */
export const errorLines = (message: string): Array<string> => {
  const lines = message === "" ? [] : linesOf(clip(message, longest).trimEnd())
  return lines.length > mostLines ? [...lines.slice(0, mostLines), "..."] : lines
}
