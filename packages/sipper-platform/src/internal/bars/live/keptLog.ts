import { withoutControls } from "../../shared/controls.ts"
import { copyOf } from "../../shared/text.ts"
import { clipMiddle } from "../terminal/text.ts"

const firstLines = 20
const lastLines = 100

/** A longer line loses its middle. */
const longestLine = 4000

const lineBreak = /\r\n|[\r\n]/

/** A line, or the number of lines that a mirror missed at that place. */
export type Kept = string | number

/** The start and the end of a task's log. A compiler's first error is the cause, and most programs say last why they stop. */
export class KeptLog {
  private readonly first: Array<Kept> = []
  private readonly last: Array<Kept> = []
  private leftOut = 0
  /** The line that has no end yet. */
  private open: string | undefined
  private endsInReturn = false

  add(text: string, isOpen: boolean): void {
    // A "\r\n" can come in two pieces.
    const rest = this.endsInReturn && text.startsWith("\n") ? text.slice(1) : text
    this.endsInReturn = isOpen && text.endsWith("\r")
    const parts = lineBreak.test(rest) ? rest.split(lineBreak) : [rest]
    const unended = parts.pop() ?? ""
    for (const part of parts) this.keep(this.joined(part, text))
    // A line break at the end starts no line.
    if (unended === "" && text !== "") return
    this.open = this.joined(unended, text)
    if (!isOpen) this.keep(this.open)
  }

  addMissed(count: number): void {
    if (this.open !== undefined) this.keep(this.open)
    this.keep(count)
  }

  /** Ends the log. `leftOut` lines stood between the two lists. */
  close(): { readonly first: Array<Kept>; readonly leftOut: number; readonly last: Array<Kept> } {
    if (this.open !== undefined) this.keep(this.open)
    const printable = (line: Kept): Kept => (typeof line === "string" ? clipMiddle(withoutControls(line)) : line)
    return { first: this.first.map(printable), leftOut: this.leftOut, last: this.last.map(printable) }
  }

  private joined(part: string, source: string): string {
    const line = (this.open ?? "") + part
    if (line.length <= longestLine && source.length <= longestLine) return line
    return copyOf(line.length > longestLine ? clipMiddle(line) : line)
  }

  private keep(line: Kept): void {
    this.open = undefined
    if (this.first.length < firstLines) return void this.first.push(line)
    const dropped = this.last.push(line) > lastLines ? this.last.shift() : undefined
    if (dropped !== undefined) this.leftOut += typeof dropped === "number" ? dropped : 1
  }
}
