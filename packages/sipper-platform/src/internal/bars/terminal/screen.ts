import type { Terminal } from "./terminal.ts"
import { widthOf } from "./text.ts"

// Each frame puts back what it changes, so that not even a killed process leaves the cursor hidden. Wrapping is off
// meanwhile: a terminal that finds a character wider than we do then cuts that line, and the count of rows holds.
const beginFrame = "\x1b[?25l\x1b[?7l"
const endFrame = "\x1b[?7h\x1b[?25h"
const clearRight = "\x1b[K"
// Row by row, because tmux copies the screen to its history when "erase below" starts at the top.
const eraseRows = (count: number): string => `\r${clearRight}${"\x1b[A\x1b[2K".repeat(count)}`

/** Past this many, prints stop waiting for a stuck terminal in memory, and block as they would without bars. */
const maxWaiting = 10_000

/** The rows at the bottom of a terminal that are drawn over, with the cursor at rest below them. */
export class Screen {
  private readonly terminal: Terminal
  private readonly onErased: () => void
  private drawn: ReadonlyArray<string> = []
  private drawnColumns = 0
  private waiting: Array<() => void> = []
  private onIdle: (() => void) | undefined
  busy = false

  constructor(terminal: Terminal, onErased: () => void) {
    this.terminal = terminal
    this.onErased = onErased
  }

  /** Replaces the frame, unless the terminal is still taking the last one. */
  draw(lines: ReadonlyArray<string>): void {
    if (this.busy) return
    const { columns } = this.terminal.size()
    const { drawn } = this
    const inPlace = columns === this.drawnColumns && lines.length >= drawn.length
    if (lines.length === drawn.length && (inPlace || lines.length === 0) && lines.every((l, i) => l === drawn[i]))
      return
    const toTop = drawn.length === 0 ? "\r" : inPlace ? `\r${clearRight}\x1b[${drawn.length}A` : this.erase()
    const body = lines.map((line, index) => (inPlace && line === drawn[index] ? "\r\n" : `${line}${clearRight}\r\n`))
    this.drawn = lines
    this.drawnColumns = columns
    this.busy = true
    this.terminal.writeInBackground(beginFrame + toTop + body.join("") + endFrame, () => {
      this.busy = false
      this.flush()
      this.onIdle?.()
    })
  }

  /** Erases the frame and lets `print` write in its place: at once, or in turn if a frame is on its way. */
  above(print: () => void): void {
    if (this.waiting.push(print) >= maxWaiting || !this.busy) this.flush()
  }

  /** Runs the prints that wait. A frame on its way arrives first, or its erasing would take the lines above it. */
  flush(): void {
    this.terminal.drain()
    const { waiting } = this
    if (waiting.length === 0) return
    this.waiting = []
    const hadFrame = this.drawn.length > 0
    if (hadFrame) this.terminal.write(this.erase())
    this.drawn = []
    for (const print of waiting) print()
    // Last, since it may draw at once.
    if (hadFrame) this.onErased()
  }

  /** Leaves the frame on the terminal for good: later prints go below it. */
  release(): void {
    this.drawn = []
  }

  whenIdle(callback: () => void): void {
    this.onIdle = this.busy ? callback : undefined
    if (!this.busy) callback()
  }

  private erase(): string {
    const { columns } = this.terminal.size()
    // A terminal that has become narrower has folded each long line over several rows.
    const folded = (line: string) => (columns < this.drawnColumns ? Math.max(1, Math.ceil(widthOf(line) / columns)) : 1)
    return eraseRows(this.drawn.reduce((rows, line) => rows + folded(line), 0))
  }
}
