import { clip, copyOf, maxLength } from "../model/values.ts"

export const maxLines = 20

/** A written line goes on in the next from its first space after this many characters. */
const wrapsFrom = 900

/** Where a written line must be broken, if anywhere. What follows a break never changes what came before it. */
const breakIn = (line: string, start: number): number | undefined => {
  const space = line.slice(start + wrapsFrom, start + maxLength + 1).search(/\s\S/)
  if (space >= 0) return start + wrapsFrom + space + 1
  if (line.length - start <= maxLength) return undefined
  return start + maxLength - Number(/[\ud800-\udbff]/.test(line.charAt(start + maxLength - 1)))
}

/** The last lines of a task's log. */
export class Log {
  /** How many lines have begun. */
  count = 0
  /** The last line, while it has no end. */
  private open: string | undefined = undefined
  private readonly ended: Array<string> = []

  get isOpen(): boolean {
    return this.open !== undefined
  }

  get lines(): Array<string> {
    return this.open === undefined ? [...this.ended] : [...this.ended.slice(1 - maxLines), this.open]
  }

  /** The text goes on with the open line, if there is one. */
  add(text: string, staysOpen: boolean): void {
    if (staysOpen && !text.includes("\n")) return this.write(text)
    const lines = text.split(/\r?\n/)
    // What follows the last line break is an open line, or nothing. Otherwise the text's end ends it.
    const rest = staysOpen || text.endsWith("\n") ? lines.pop() : undefined
    if (this.open !== undefined) {
      this.write(lines.shift() ?? "")
      this.close()
    }
    this.count += lines.length
    for (const line of lines.slice(-maxLines)) this.keep(clip(line))
    if (rest) this.write(rest)
  }

  private close(): void {
    if (this.open !== undefined) this.keep(copyOf(this.open.replace(/\r$/, "")))
    this.open = undefined
  }

  /** A line that is written bit by bit is wrapped and not cut, so that its newest words are always there. */
  private write(text: string): void {
    if (text === "") return
    if (this.open === undefined) this.count++
    const line = (this.open ?? "") + copyOf(text)
    let start = 0
    if (line.length > wrapsFrom) {
      for (let end = breakIn(line, 0); end !== undefined; end = breakIn(line, (start = end))) {
        this.keep(copyOf(line.slice(start, end)))
        this.count++
      }
    }
    this.open = start === 0 ? line : copyOf(line.slice(start))
  }

  private keep(line: string): void {
    if (this.ended.push(line) > maxLines) this.ended.shift()
  }
}
