import { clip, linesOf } from "../terminal/text.ts"

const mostLines = 200
const longest = 20_000

/** A failure's message, line by line, with a last line of `...` if it is over the limit. */
export const errorLines = (message = ""): Array<string> => {
  const lines = message === "" ? [] : linesOf(clip(message, longest).trimEnd())
  return lines.length > mostLines ? [...lines.slice(0, mostLines), "..."] : lines
}
