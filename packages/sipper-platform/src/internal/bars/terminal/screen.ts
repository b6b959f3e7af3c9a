// The screen draws the bars in the bottom rows of a terminal, and lets the program print above them.
//
// It remembers the lines of the last frame, and leaves the cursor on the row below them. To draw the next frame, it
// moves the cursor up and rewrites the lines that differ. To print, it erases the frame and lets the print take its
// place; the next frame is then drawn below.
//
// A frame is written in the background, so that a slow terminal does not slow the work. Until the terminal has taken
// it, the screen is busy: new frames are skipped, and prints wait in order.
import type { Terminal } from "./terminal.ts"
import { widthOf } from "./text.ts"

// Each frame puts back what it changes, so that not even a killed process leaves the cursor hidden. Wrapping is off
// meanwhile: a terminal that finds a character wider than we do then cuts that line, and the count of rows holds.
const beginFrame = "\x1b[?25l\x1b[?7l"
const endFrame = "\x1b[?7h\x1b[?25h"
const clearRight = "\x1b[K"
// Row by row, because tmux copies the screen to its history when "erase below" starts at the top.
const eraseRows = (count: number): string => `\r${clearRight}${"\x1b[A\x1b[2K".repeat(count)}`

/** At most this many prints wait in memory for a stuck terminal. Then they block, as they would without bars. */
const maxWaiting = 10_000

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
    const rows = lines.map((line, index) => (inPlace && line === drawn[index] ? "\r\n" : `${line}${clearRight}\r\n`))
    this.drawn = lines
    this.drawnColumns = columns
    this.busy = true
    this.terminal.writeInBackground(beginFrame + toTop + rows.join("") + endFrame, () => {
      this.busy = false
      this.flush()
      this.onIdle?.()
    })
  }

  /** Erases the frame and lets `print` write in its place: at once, or in turn if a frame is on its way. */
  above(print: () => void): void {
    if (this.waiting.push(print) >= maxWaiting || !this.busy) this.flush()
  }

  /** Runs the prints that wait. It first finishes writing the frame, since erasing half of one would erase lines above it. */
  flush(): void {
    this.terminal.drain()
    const { waiting } = this
    if (waiting.length === 0) return
    this.waiting = []
    const hadFrame = this.drawn.length > 0
    if (hadFrame) this.terminal.write(this.erase())
    this.drawn = []
    for (const print of waiting) print()
    // This comes after the prints, since it may draw at once.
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
