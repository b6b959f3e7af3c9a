// What a program's output does to the cursor.
/* oxlint-disable no-control-regex -- finding control characters is this file's job */
import { sanitize } from "./text.ts"

/** Whether output leaves the cursor at the start of a line, or `undefined` if it only sets modes and colours. */
export const endsLine = (bytes: Buffer): boolean | undefined => {
  const visible = bytes.toString("latin1", Math.max(0, bytes.length - 200)).replace(/\x1b\[\??[\d;]*[hlm]|\x07/g, "")
  return visible === "" ? undefined : /\n\r*$/.test(visible)
}

/** Whether output hides or moves the cursor, or erases, as a prompt's does. */
export const movesCursor = (text: string): boolean => /\x1b\[\??[\d;]{0,20}[A-Kl]/.test(text)

/** Whether output is whole lines of text, which no prompt writes while it asks. */
export const isPlainLine = (bytes: Buffer): boolean =>
  endsLine(bytes) === true && !movesCursor(bytes.toString("latin1")) && bytes.toString().trim() !== ""

/** Whether output may leave the cursor's row. */
export const leavesRow = (text: string): boolean => /\n|\x1b[78]|\x1b\[[\d;]{0,20}[ABEFHsu]/.test(text)

/** What returns the cursor to the start of its row, so that a line can be drawn again. */
const toRowStart = /\r|\x1b\[[01]?G/

/** What is left of a line that has drawn itself again and again. */
export const lastState = (text: string): string =>
  text.split(toRowStart).findLast((part) => sanitize(part) !== "") ?? ""
