// A task's whole log, until room runs out. Then it keeps its beginning and its end.
import type { Detailed } from "../page/outline.ts"

/** A slice of a string keeps the whole of it alive, and a string that was joined keeps its pieces. A copy does neither. */
export const copyOf = (text: string): string => ` ${text}`.slice(1)

/** The room that a line takes beside its characters, in memory and on the page. */
const lineCost = 20

/** The share of a cut log that goes to its beginning. */
const headShare = 0.2

const costOf = (line: string): number => line.length + lineCost

/** How many of the lines, from the first, fit into `room`. */
const countFitting = (lines: ReadonlyArray<string>, room: number): number => {
  const over = lines.findIndex((line) => (room -= costOf(line)) < 0)
  return over < 0 ? lines.length : over
}

const sizeOf = (lines: ReadonlyArray<string>): number => lines.reduce((sum, line) => sum + costOf(line), 0)

export class Log {
  /** The room that it takes. */
  size = 0
  /** How many lines it has had, kept or not. */
  count = 0
  private lines: Array<string> = []
  /** Where lines have been cut out of `lines`, if any have. */
  private gapAt: number | undefined = undefined
  private isOpen = false

  /** The text goes on with the open line, if there is one. It gives how much the log has grown. */
  add(text: string, staysOpen: boolean): number {
    const before = this.size
    const pieces = text.includes("\n") ? text.split(/\r?\n/) : [text]
    if (text.endsWith("\n")) pieces.pop()
    for (const piece of pieces) {
      if (this.isOpen) this.lines[this.lines.length - 1] += copyOf(piece)
      else {
        this.lines.push(copyOf(piece))
        this.count++
      }
      this.isOpen = false
      this.size += costOf(piece)
    }
    this.isOpen = staysOpen && !text.endsWith("\n")
    return this.size - before
  }

  /** It keeps whole lines, but for the last: if that alone is too long, it keeps its end. */
  shrink(room: number): void {
    if (this.size <= room) return
    const { lines } = this
    const last = lines.pop() ?? ""
    const head = lines.slice(0, countFitting(lines.slice(0, this.gapAt), room * headShare))
    const left = room - sizeOf(head) - lineCost
    const rest = lines.slice(this.gapAt ?? head.length)
    const isLastCut = last.length > left
    const tail = isLastCut ? [] : rest.slice(rest.length - countFitting(rest.toReversed(), left - last.length))
    if (!isLastCut) tail.push(copyOf(last))
    else if (left > 1 || this.isOpen) tail.push(copyOf(`…${last.slice(last.length - Math.max(0, left - 1))}`))
    this.lines = head.concat(tail)
    if (this.lines.length < this.count) this.gapAt = head.length
    this.size = sizeOf(this.lines)
  }

  read(): Pick<Detailed, "log" | "logCount" | "logGapAt"> {
    return { log: this.lines, logCount: this.count, logGapAt: this.gapAt ?? 0 }
  }
}

/** Shrinks the longest logs until all fit into `room`, and gives how much of it they take then. */
export const fitLogs = (logs: ReadonlyArray<Log>, room: number): number => {
  let used = 0
  for (const [index, log] of logs.toSorted((a, b) => a.size - b.size).entries()) {
    log.shrink(Math.max(0, Math.floor((room - used) / (logs.length - index))))
    used += log.size
  }
  return used
}
