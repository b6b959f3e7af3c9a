// Shares a terminal between the bars and everything else that uses it.
//
// Usually the bars have it, and prints go above them. They give it up in three ways: while they are suspended, while the
// process is a job in the background, and while a prompt has the cursor in the middle of a line.
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import { captureGlobalConsole, HasTerminal, type Printer } from "../terminal/console.ts"
import { watchJobControl } from "../terminal/jobControl.ts"
import { clearTaskbar, isForeground, Modes } from "../terminal/modes.ts"
import { PartialLine } from "../terminal/partialLine.ts"
import { onExit } from "../terminal/process.ts"
import { endsLine, movesCursor } from "../terminal/cursor.ts"
import { Screen } from "../terminal/screen.ts"
import { captureWrites, keyboard, streamsOn, watchRawMode, type Write } from "../terminal/streams.ts"
import type { Terminal } from "../terminal/terminal.ts"

/** At most this many prints wait for a prompt or a suspension. */
const mostHeld = 10_000

export class SharedTerminal implements Printer {
  readonly screen: Screen
  readonly partialLine = new PartialLine()
  /** Whether the process's own streams are captured, so that a prompt is noticed by its output. */
  captures = false
  private readonly terminal: Terminal
  private readonly modes: Modes
  private input: NodeJS.ReadStream | undefined
  private suspensions = 0
  private holds = 0
  private held: Array<() => void> = []
  private isPrompting = false
  /** Whether the open line is one that is drawn again in place, which a print would tear. */
  private isRedrawn = false
  private isInBackground = false
  private isClosed = false
  private taskbar: string | undefined

  constructor(terminal: Terminal, onPrinted: () => void) {
    this.terminal = terminal
    this.screen = new Screen(terminal, onPrinted)
    this.modes = new Modes(terminal.output.isTTY ? terminal.output.fd : undefined)
  }

  /** Takes part in the process's output, input and signals until the scope ends. */
  attach(captureConsole: boolean, color: boolean): Effect.Effect<void, never, Scope.Scope> {
    const streams = streamsOn(this.terminal.output)
    const closing = [onExit(() => this.close()), Effect.addFinalizer(() => Effect.sync(() => this.close()))]
    if (streams.length === 0) return Effect.all(closing, { discard: true })
    this.input = keyboard()
    this.captures = captureConsole
    const watching = [
      watchRawMode(this.input, (raw) => (raw ? this.beforeRawMode() : this.abandonPrompt())),
      isForeground()
        ? watchJobControl(
            () => this.beforeStop(),
            () => this.afterContinue()
          )
        : Effect.void
    ]
    const capturing = [
      ...streams.map((stream) => captureWrites(stream, (write) => this.write(write))),
      captureGlobalConsole(this, color)
    ]
    return Effect.all([...closing, ...watching, ...(captureConsole ? capturing : [])], { discard: true })
  }

  get isSuspended(): boolean {
    return this.suspensions > 0 || this.isInBackground
  }

  get canDraw(): boolean {
    const isUnseenPrompt = !this.captures && this.input?.isRaw === true
    return !this.isSuspended && !this.isPrompting && !this.isClosed && !isUnseenPrompt
  }

  /** Draws a frame, and sets the taskbar's progress if it has changed or is to be `repeated`. */
  draw(lines: ReadonlyArray<string>, taskbar: string | undefined, repeated: boolean): void {
    const changed = taskbar !== this.taskbar || (repeated && taskbar !== undefined)
    this.setTaskbar(taskbar)
    this.screen.draw(lines, changed ? (taskbar ?? clearTaskbar) : "")
  }

  /** Draws the frame that stays. Prints that wait go above it, and so does a line that never ended. */
  drawLast(lines: ReadonlyArray<string>): void {
    const text = lines.map((line) => `${line}\n`).join("")
    // Another display has the terminal, and prints this above its own bars.
    if (this.suspensions > 0) return this.printText(text)
    const hasMore = !this.partialLine.isEmpty || this.held.length > 0
    if (hasMore) this.leave()
    this.setPrompting(false)
    this.isClosed = true
    this.draw(lines, undefined, false)
    this.screen.release()
  }

  muteEcho(): void {
    if (this.input?.isRaw !== true) this.modes.muteEcho()
  }

  /** Notices what no event tells: that a line is being asked for, that a prompt has gone, or that a job is back. */
  poll(): void {
    if (this.isInBackground && isForeground()) this.afterContinue()
    const { input } = this
    if (input === undefined || input.isRaw) return
    if (input.readableFlowing !== true) this.abandonPrompt()
    else if (!this.partialLine.isEmpty) {
      this.isPrompting = true
      this.leave()
      input.prependOnceListener("data", () => this.setPrompting(false))
    }
  }

  wouldWait(): boolean {
    return this.mustHold() || this.screen.isBehind
  }

  print(print: () => void, mayHold = this.mustHold()): void {
    if (!mayHold) this.screen.above(print)
    else if (this.held.push(print) >= mostHeld) this.releaseHeld()
  }

  /** Prints a text of the display's own. */
  printText(text: string): void {
    const write = () => (this.isSuspended ? this.terminal.output.write(text, () => {}) : this.terminal.write(text))
    this.print(write, this.isPrompting || this.holds > 0)
  }

  suspend(holdsPrints: boolean): Effect.Effect<void, never, Scope.Scope> {
    const change = (by: number): void => {
      this.suspensions += by
      if (holdsPrints) this.holds += by
      if (by > 0) this.leave()
      else if (this.holds === 0) this.releaseHeld()
    }
    return Effect.acquireRelease(
      Effect.sync(() => change(1)),
      () => Effect.sync(() => change(-1))
    )
  }

  /** Gives the terminal back for good. A frame that is on it stays. */
  close(): void {
    if (!this.partialLine.isEmpty) this.screen.clear()
    this.isClosed = true
    this.partialLine.flush()
    this.releaseHeld()
    this.screen.flush()
    this.screen.release()
    this.undoModes()
    this.modes.close()
  }

  /** A fiber inside `Bars.suspend` has the terminal, and so may code that is in no fiber. */
  private mustHold(): boolean {
    if (this.isClosed || this.screen.isPrinting) return false
    return this.isRedrawn || (this.holds > 0 && Fiber.getCurrent()?.getRef(HasTerminal) === false)
  }

  private releaseHeld(): void {
    for (const print of this.held.splice(0)) this.screen.above(print)
  }

  private write(write: Write): void {
    const { bytes, done, to } = write
    if (this.isSuspended || this.isClosed) return to(bytes, done)
    if (!this.isPrompting && this.input?.isRaw !== true) return this.screen.above(() => this.partialLine.add(write))
    // A prompt moves the cursor about, so its output cannot wait. Between its lines, the bars do no harm.
    const wasPrompting = this.isPrompting
    const hadPartialLine = !this.partialLine.isEmpty
    this.isPrompting = true
    if (!wasPrompting) this.leave()
    to(bytes, done)
    this.isRedrawn ||= movesCursor(bytes)
    this.setPrompting(!(endsLine(bytes) ?? !(wasPrompting || hadPartialLine)))
  }

  private setPrompting(isPrompting: boolean): void {
    this.isPrompting = isPrompting
    if (isPrompting) return
    this.isRedrawn = false
    if (this.holds === 0) this.releaseHeld()
  }

  /** Ends the line of a prompt that has gone without doing so, as after Ctrl-C. */
  private abandonPrompt(): void {
    if (!this.isPrompting) return
    this.terminal.write("\n")
    this.setPrompting(false)
  }

  /** Node puts back the modes that it finds when raw mode begins, so they must be the usual ones. */
  private beforeRawMode(): void {
    if (this.captures) this.modes.restoreEcho()
    else this.leave()
  }

  /** Erases the bars, and leaves the terminal as it would be without them. */
  private leave(): void {
    this.screen.clear()
    this.partialLine.flush()
    this.screen.release()
    this.undoModes()
  }

  private undoModes(): void {
    if (this.taskbar !== undefined) this.terminal.write(clearTaskbar)
    this.setTaskbar(undefined)
    this.modes.restoreEcho()
  }

  private setTaskbar(taskbar: string | undefined): void {
    this.taskbar = taskbar
    this.modes.noteTaskbar(taskbar !== undefined)
  }

  /** Under a parent such as `npx`, the shell may have its terminal back already, and has written below the bars. */
  private beforeStop(): void {
    if (!isForeground()) {
      this.screen.release()
      this.modes.forgetEcho()
    }
    this.leave()
  }

  private afterContinue(): void {
    this.screen.release()
    this.isInBackground = !isForeground()
    if (this.isInBackground) this.modes.forgetEcho()
    else this.modes.restoreEcho()
  }
}
