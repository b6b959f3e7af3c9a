import type { Line } from "../../../Bars.ts"
import type { Look } from "../display.ts"
import { sanitize, sanitizeStyled } from "../terminal/text.ts"

/** The user's line, if there is a `render`. One that throws says so on its line, since a display must not end the work. */
export const customize = ({ color, render }: Look, line: Omit<Line, "color">): string => {
  if (render === undefined) return line.text
  try {
    return (color ? sanitizeStyled : sanitize)(render({ ...line, color }))
  } catch (error) {
    return `${line.task.label}: render failed: ${sanitize(error instanceof Error ? error.message : "unknown error")}`
  }
}
