import { linesOf } from "../terminal/text.ts"

const keptLines = 100

/** A longer log is cut before it is split, so that it costs no more than its last lines. */
const keptLength = keptLines * 2000

/** The end of a task's log. */
export class LogTail {
  /** What was logged last. Each text has at least one line. */
  private readonly texts: Array<string> = []
  private length = 0
  private isCut = false

  add(text: string): void {
    const { texts } = this
    // A slice of a string keeps the whole of it alive. Joining it to another makes a copy.
    const kept = text.length > keptLength ? ` ${text.slice(-keptLength)}`.slice(1) : text
    texts.push(kept)
    this.length += kept.length
    while (texts.length > keptLines || this.length - (texts[0]?.length ?? 0) > keptLength) {
      this.length -= texts.shift()?.length ?? 0
      this.isCut = true
    }
  }

  /** The last 100 lines, after `notice` if there were more. */
  lines(notice: string): Array<string> {
    const lines = this.texts.flatMap(linesOf)
    return [...(this.isCut || lines.length > keptLines ? [notice] : []), ...lines.slice(-keptLines)]
  }
}
