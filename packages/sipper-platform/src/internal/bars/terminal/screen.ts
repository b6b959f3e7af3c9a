// The screen draws the bars in the bottom rows of a terminal, and lets the program print above them.
//
// It remembers the lines of the last frame, and leaves the cursor on the row below them. To draw the next frame, it
// moves the cursor up and rewrites the lines that differ. To print, it erases the frame and lets the print take its
// place; the next frame is then drawn below.
//
// A frame is written in the background, so that a slow terminal does not slow the work. Until the terminal has taken
// it, the screen is busy: new frames are skipped, and prints wait in order.
import type * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import { wrap } from "./cells.ts"
import type { Terminal } from "./terminal.ts"
import { sanitize } from "./text.ts"

// Each frame puts back what it changes, so that not even a killed process leaves the cursor hidden. Wrapping is off
// meanwhile: a terminal that finds a character wider than we do then cuts that line, and the count of rows holds.
const beginRows = "\x1b[?25l\x1b[?7l"
const endRows = "\x1b[?7h\x1b[?25h"
// A terminal that knows these shows the frame only once it is whole.
const beginFrame = "\x1b[?2026h"
const endFrame = "\x1b[?2026l"
// A whole row, because tmux keeps the length of one that is cleared only in part, and folds its blanks in a narrower window.
const clearRow = "\x1b[2K"
// Row by row, because tmux copies the screen to its history when "erase below" starts at the top.
const eraseRows = (count: number): string => `\r${clearRow}${`\x1b[A${clearRow}`.repeat(count)}`

/** At most this many prints wait in memory for a stuck terminal. Then they block, as they would without bars. */
const maxWaiting = 10_000

/** While a window is dragged, tmux folds its lines at once, but tells the new size only four times a second. */
const settleMillis = 400

export class Screen {
  private readonly terminal: Terminal
  private readonly onPrinted: () => void
  private drawn: ReadonlyArray<string> = []
  private drawnColumns = 0
  private waiting: Array<() => void> = []
  private framesOnTheirWay = 0
  private readonly written = Latch.makeUnsafe(true)
  private resized = { columns: 0, at: -Infinity }
  private mayBeMidLine = true
  /** Whether a print is running, so that what it prints in turn goes out at once. */
  isPrinting = false
  /** Waits until the terminal has taken every frame. */
  readonly idle: Effect.Effect<void> = this.written.await

  constructor(terminal: Terminal, onPrinted: () => void) {
    this.terminal = terminal
    this.onPrinted = onPrinted
  }

  get busy(): boolean {
    return this.framesOnTheirWay > 0
  }

  /** Whether the window has just changed its width, so that the width which we are told may be an old one. */
  isResizing(): boolean {
    const { columns } = this.terminal.size()
    if (columns !== this.resized.columns)
      this.resized = { columns, at: this.drawn.length > 0 ? performance.now() : -Infinity }
    return this.terminal.fd !== undefined && performance.now() - this.resized.at < settleMillis
  }

  /** Replaces the frame. `extra` is a sequence to send with it. */
  draw(lines: ReadonlyArray<string>, extra: string): void {
    this.terminal.drain()
    const text = this.changesTo(lines) + extra
    if (text === "") return
    this.framesOnTheirWay++
    this.written.closeUnsafe()
    this.terminal.writeInBackground(beginFrame + text + endFrame, () => {
      this.framesOnTheirWay--
      this.flush()
      if (!this.busy) this.written.openUnsafe()
    })
  }

  /** Erases the frame and lets `print` write in its place: at once, or in turn if a frame is on its way. */
  above(print: () => void): void {
    if (this.isPrinting) print()
    else if (this.waiting.push(print) >= maxWaiting || !this.busy) this.flush()
  }

  /** Lets `print` write in place of a prompt of one row, which `replay` then draws again. */
  abovePrompt(print: () => void, replay: string): void {
    this.terminal.write(eraseRows(0))
    this.waiting.push(print)
    try {
      this.clear()
    } finally {
      this.terminal.write(replay)
    }
  }

  /** Runs the prints that wait, if any do. */
  flush(): void {
    this.terminal.drain()
    if (this.waiting.length === 0) return
    this.clear()
    this.onPrinted()
  }

  /**
   * Erases the frame and runs the prints that wait, before it returns. It first finishes writing the frame, since erasing
   * half of one would erase lines above it.
   */
  clear(): void {
    if (this.isPrinting) return
    this.terminal.drain()
    const { waiting } = this
    this.waiting = []
    if (this.drawn.length > 0) this.terminal.write(this.erase())
    this.drawn = []
    this.isPrinting = true
    try {
      for (const print of waiting) print()
    } finally {
      this.isPrinting = false
    }
  }

  /** Leaves the frame on the terminal for good, and takes it that others write there now. */
  release(): void {
    this.drawn = []
    this.mayBeMidLine = true
  }

  /** What turns the frame on the terminal into `lines`. */
  private changesTo(lines: ReadonlyArray<string>): string {
    const { columns } = this.terminal.size()
    const { drawn } = this
    const inPlace = columns === this.drawnColumns && lines.length >= drawn.length
    const isSame = lines.length === drawn.length && lines.every((line, index) => line === drawn[index])
    if (isSame && (inPlace || lines.length === 0)) return ""
    // A row's worth of spaces wraps only if the cursor is mid-line, so the frame starts below any text that is there.
    const toFreshRow = this.mayBeMidLine ? " ".repeat(columns) : ""
    const toTop = drawn.length === 0 ? "\r" : inPlace ? `${eraseRows(0)}\x1b[${drawn.length}A` : this.erase()
    const rows = lines.map((line, index) => (inPlace && line === drawn[index] ? "\r\n" : `${clearRow}${line}\r\n`))
    this.drawn = lines
    this.drawnColumns = columns
    this.mayBeMidLine = false
    return toFreshRow + beginRows + toTop + rows.join("") + endRows
  }

  private erase(): string {
    const { columns } = this.terminal.size()
    // A terminal that has become narrower has folded each long line over several rows.
    const folded = (line: string) => (columns < this.drawnColumns ? wrap(sanitize(line), columns).length || 1 : 1)
    return eraseRows(this.drawn.reduce((rows, line) => rows + folded(line), 0))
  }
}
