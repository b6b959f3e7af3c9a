// A task's whole log, until room runs out. Then it keeps its beginning and its end.
import type { Line } from "../page/outline.ts"
import { copyOf, cutAt } from "../shared/text.ts"

/** A longer line goes on in the next, so that a log can always be cut between lines. */
const longestLine = 100_000

/** The room that a line takes beside its characters, in memory and on the page. */
const lineCost = 20

/** The share of a cut log that goes to its beginning. */
const headShare = 0.2

/** An open line is copied into one string when it has this many pieces. */
const maxPieces = 256

const costOf = (line: Line): number => (typeof line === "string" ? line.length : 0) + lineCost

const sizeOf = (lines: ReadonlyArray<Line>): number => lines.reduce<number>((sum, line) => sum + costOf(line), 0)

/** How many of the lines, from the first, fit into `room`. */
const countFitting = (lines: ReadonlyArray<Line>, room: number): number => {
  const over = lines.findIndex((line) => (room -= costOf(line)) < 0)
  return over < 0 ? lines.length : over
}

export class Log {
  /** The room that it takes. */
  size = 0
  /** How many lines it has had, kept or not. */
  count = 0
  lines: Array<Line> = []
  /** The last of `lines`, while it has no end. */
  private open: string | undefined = undefined
  private pieces = 0

  /** The text goes on with the open line, if there is one. */
  add(text: string, staysOpen: boolean): void {
    if (!text.includes("\n")) return this.addPiece(text, staysOpen)
    const lines = text.split(/\r?\n/)
    const rest = lines.pop()
    for (const line of lines) this.addPiece(line, false)
    if (rest) this.addPiece(rest, staysOpen)
  }

  addMissed(count: number): void {
    this.open = undefined
    this.lines.push(count)
    this.count += count
    this.size += lineCost
  }

  shrink(room: number): void {
    if (this.size <= room) return
    const { lines } = this
    const head = lines.slice(0, countFitting(lines, room * headShare))
    // An earlier cut becomes part of this one.
    if (typeof head.at(-1) === "number") head.pop()
    const tail = lines.slice(lines.length - countFitting(lines.toReversed(), room - sizeOf(head) - lineCost))
    if (typeof tail[0] === "number") tail.shift()
    if (tail.length === 0) this.open = undefined
    const cut = lines.slice(head.length, lines.length - tail.length)
    this.lines = head.concat(
      cut.reduce<number>((sum, line) => sum + (typeof line === "string" ? 1 : line), 0),
      tail
    )
    this.size = sizeOf(this.lines)
  }

  private addPiece(piece: string, staysOpen: boolean): void {
    let line = piece
    if (this.open !== undefined) {
      line = this.open + copyOf(piece)
      this.lines.pop()
      this.count--
      this.size -= costOf(this.open)
    }
    while (line.length > longestLine) {
      const end = cutAt(line, longestLine)
      this.push(copyOf(line.slice(0, end)))
      line = line.slice(end)
      this.open = undefined
    }
    if (this.open === undefined || !staysOpen || ++this.pieces % maxPieces === 0) line = copyOf(line)
    this.push(line)
    this.open = staysOpen ? line : undefined
  }

  private push(line: string): void {
    this.lines.push(line)
    this.count++
    this.size += costOf(line)
  }
}

/** Shrinks the longest logs until all fit into `room`, and none takes over `most`. It gives the room that is left. */
export const fitLogs = (logs: ReadonlyArray<Log>, room: number, most = room): number => {
  for (const [index, log] of logs.toSorted((a, b) => a.size - b.size).entries()) {
    log.shrink(Math.min(most, room / (logs.length - index)))
    room -= log.size
  }
  return room
}
