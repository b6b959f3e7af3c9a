// The bars need rows of their own, so a line that has not ended cannot be on the terminal beside them. It waits here, and
// is drawn at the top of each frame, until its end comes.
import { widthOf, wrap } from "./cells.ts"
import { lastState } from "./cursor.ts"
import type { Write } from "./streams.ts"
import { sanitize, sanitizeStyled } from "./text.ts"

const newline = 0x0a

/** A longer line is ended early. */
const longest = 64 * 1024

/** Only the end of a long line is drawn. */
const longestShown = 2000

export class PartialLine {
  private pieces: Array<Write> = []
  private length = 0

  get isEmpty(): boolean {
    return this.length === 0
  }

  /** Writes the lines that `write` ends, and keeps the rest. */
  add(write: Write): void {
    const { bytes, done, to } = write
    const end = bytes.lastIndexOf(newline) + 1
    if (end > 0) {
      this.flush()
      to(bytes.subarray(0, end), done)
    } else if (done) queueMicrotask(() => done(null))
    if (end === bytes.length) return
    this.pieces.push({ ...write, bytes: bytes.subarray(end) })
    this.length += bytes.length - end
    if (this.length > longest) this.shorten(write)
  }

  /** Writes the line as it is. */
  flush(): void {
    const { pieces } = this
    this.pieces = []
    this.length = 0
    for (const { bytes, to } of pieces) to(bytes)
  }

  /** What the line looks like, in at most `most` rows. */
  rows(width: number, most: number): ReadonlyArray<string> {
    if (this.isEmpty || most < 1) return []
    const text = lastState(this.joined().subarray(-longestShown).toString())
    const styled = sanitizeStyled(text)
    return text !== "" && widthOf(styled) <= width ? [styled] : wrap(sanitize(text), width).slice(-most)
  }

  private joined(): Buffer {
    return Buffer.concat(this.pieces.map(({ bytes }) => bytes))
  }

  /** A line that redraws itself, as another progress bar does, needs only its last state. */
  private shorten(last: Write): void {
    const all = this.joined()
    const start = Math.max(all.lastIndexOf("\r", -2), all.lastIndexOf("\x1b[1G", -5))
    if (start > longest / 2) {
      this.pieces = [{ ...last, bytes: all.subarray(start) }]
      this.length = all.length - start
    } else this.add({ ...last, bytes: Buffer.from([newline]), done: undefined })
  }
}
