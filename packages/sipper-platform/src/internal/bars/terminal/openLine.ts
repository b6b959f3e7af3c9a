// A line that stands unfinished on the terminal while the program reads keys. Usually it is a prompt.
import { widthOf } from "./cells.ts"
import { lastState, leavesRow } from "./cursor.ts"
import { sanitize } from "./text.ts"

const longestRecord = 16 * 1024

export class OpenLine {
  /** Whether it asks a question, which a print would tear. Otherwise the next print simply continues it. */
  isPrompt = false
  /** All that was written on it, for as long as that has kept to one row. */
  private record: string | undefined

  /** Of a line that the terminal edits by itself, we cannot keep a record. */
  constructor(isRecorded: boolean) {
    this.record = isRecorded ? "" : undefined
  }

  add(bytes: Buffer): void {
    const text = bytes.toString().replaceAll("\x07", "")
    const { record } = this
    this.record = record === undefined || leavesRow(text) || record.length > longestRecord ? undefined : record + text
  }

  /** What draws the line again on an empty row, if anything can. */
  replay(columns: number): string | undefined {
    const { record } = this
    return record !== undefined && widthOf(sanitize(lastState(record))) < columns - 1 ? record : undefined
  }
}
