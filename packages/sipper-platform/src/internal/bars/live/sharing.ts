// Shares a terminal between the bars and everything else that uses it.
//
// Usually the bars have it, and prints go above them. They give it up in three ways: while they are suspended, while the
// process is a job in the background, and while a line stands open for the keyboard.
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import { captureGlobalConsole, consoleBypassesStreams, HasTerminal, type Printer } from "../terminal/console.ts"
import { endsLine, movesCursor } from "../terminal/cursor.ts"
import { Keyboard } from "../terminal/keyboard.ts"
import { Modes } from "../terminal/modes.ts"
import { OpenLine } from "../terminal/openLine.ts"
import { PartialLine } from "../terminal/partialLine.ts"
import { onExit } from "../terminal/process.ts"
import { isForeground } from "../terminal/programs.ts"
import { Screen } from "../terminal/screen.ts"
import { captureWrites, streamsOn, type Write } from "../terminal/streams.ts"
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
  private readonly keyboard: Keyboard
  private openLine: OpenLine | undefined
  private suspensions = 0
  private holds = 0
  private held: Array<() => void> = []
  private isAbovePrompt = false
  private isInBackground = false
  private isClosed = false
  /** For how many more frames a SIGCONT is ignored, because `catchUp` has already dealt with that stop. */
  private continuedFor = 0

  constructor(terminal: Terminal, onPrinted: () => void) {
    this.terminal = terminal
    this.screen = new Screen(terminal, onPrinted)
    this.modes = new Modes(terminal, { beforeStop: () => this.leave(), afterContinue: () => this.onContinue() })
    this.keyboard = new Keyboard({ beforeRawMode: (raw) => this.beforeRawMode(raw), line: () => this.closeLine() })
  }

  /** Takes part in the process's output, input and signals until the scope ends. */
  attach(captureConsole: boolean, color: boolean): Effect.Effect<void, never, Scope.Scope> {
    const streams = streamsOn(this.terminal.output)
    const closing = [onExit(() => this.close()), Effect.addFinalizer(() => Effect.sync(() => this.close()))]
    if (streams.length === 0) return Effect.all(closing, { discard: true })
    this.captures = captureConsole
    const watching = [this.keyboard.watch(), Effect.sync(() => this.modes.followJobControl())]
    const capturing = [
      ...streams.map((stream) => captureWrites(stream, (write) => this.write(write))),
      captureGlobalConsole(this, color)
    ]
    return Effect.all([...closing, ...watching, ...(captureConsole ? capturing : [])], { discard: true })
  }

  get canDraw(): boolean {
    const isUnseenPrompt = !this.captures && this.keyboard.isRaw
    return !this.isAway && this.openLine === undefined && !isUnseenPrompt
  }

  /** Draws a frame, and sets the taskbar's progress if it has changed or `repeats`. */
  draw(lines: ReadonlyArray<string>, taskbar: string | undefined, repeats: boolean): void {
    if (lines.length > 0 && !this.keyboard.isRaw) this.modes.muteEcho()
    this.screen.draw(lines, this.modes.changeTaskbar(taskbar, repeats))
  }

  /** Draws the frame that stays. Prints that wait go above it, and so does a line that never ended. */
  drawLast(lines: ReadonlyArray<string>): void {
    // Another display has the terminal, and prints this above its own bars.
    if (this.suspensions > 0) return this.printText(lines.map((line) => `${line}\n`).join(""))
    this.catchUp()
    if (!this.partialLine.isEmpty) this.leave()
    this.isClosed = true
    this.abandonLine()
    this.screen.draw(lines, this.modes.changeTaskbar(undefined))
    this.screen.release()
  }

  /**
   * Runs once a frame, and notices what no event tells: that a line is being asked for, that its reader has gone, or
   * that the process is in the foreground again.
   */
  poll(): void {
    const { keyboard } = this
    this.continuedFor--
    this.catchUp()
    if (this.isInBackground && isForeground()) this.afterContinue()
    if (!keyboard.isRaw && !keyboard.readsLines) this.abandonLine()
    else if (keyboard.readsLines && !this.partialLine.isEmpty) {
      this.openLine = new OpenLine(false)
      this.openLine.isPrompt = keyboard.hasNewReader
      this.leave()
    }
    keyboard.tick()
  }

  wouldWait(): boolean {
    return !this.isAbovePrompt && (this.isHeldOut() || this.openLine?.isPrompt === true || this.screen.isBehind)
  }

  print(print: () => void, isHeldOut = this.isHeldOut()): void {
    if (this.isAbovePrompt || this.screen.isPrinting) return print()
    this.catchUp()
    if (!isHeldOut && !this.openLine?.isPrompt) {
      return this.screen.above(() => {
        // This print will not pass through `write`, so the line before it must go out first.
        if (consoleBypassesStreams()) this.partialLine.flush()
        print()
      })
    }
    const replay = isHeldOut || this.held.length > 0 ? undefined : this.openLine?.replay(this.terminal.size().columns)
    if (replay !== undefined) this.abovePrompt(print, replay)
    else if (this.held.push(print) >= mostHeld) this.releaseHeld()
  }

  /** Prints a text of the display's own. */
  printText(text: string): void {
    const write = () => (this.suspensions > 0 ? this.terminal.output.write(text, () => {}) : this.terminal.write(text))
    if (!this.openLine?.isPrompt) this.abandonLine()
    this.print(write, this.holds > 0)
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
  private close(): void {
    if (!this.partialLine.isEmpty) this.screen.clear()
    this.isClosed = true
    this.openLine = undefined
    this.partialLine.flush()
    this.releaseHeld()
    this.screen.flush()
    this.screen.release()
    this.modes.close()
  }

  private get isAway(): boolean {
    return this.suspensions > 0 || this.isInBackground || this.isClosed
  }

  /** A fiber inside `Bars.suspend` has the terminal, and so may code that is in no fiber. */
  private isHeldOut(): boolean {
    return !this.isClosed && this.holds > 0 && Fiber.getCurrent()?.getRef(HasTerminal) === false
  }

  private releaseHeld(): void {
    for (const print of this.held.splice(0)) this.screen.above(print)
  }

  private abovePrompt(print: () => void, replay: string): void {
    this.terminal.write("\r\x1b[2K")
    this.isAbovePrompt = true
    try {
      print()
    } finally {
      this.isAbovePrompt = false
      this.terminal.write(replay)
    }
  }

  private write(write: Write): void {
    const { bytes, done, to } = write
    const { keyboard, openLine, screen } = this
    this.catchUp()
    if (this.isAway || this.isAbovePrompt || (screen.isPrinting && openLine?.isPrompt)) return to(bytes, done)
    if (openLine === undefined && !keyboard.isRaw) return screen.above(() => this.partialLine.add(write))
    // A whole line of plain text is not the prompt's.
    const isPrint = endsLine(bytes) && !movesCursor(bytes) && bytes.toString().trim() !== ""
    if (isPrint && openLine?.isPrompt) return this.print(() => to(bytes, done), false)

    // A prompt moves the cursor about, so its output cannot wait. Between its lines, the bars do no harm.
    const wasOpen = openLine !== undefined || !this.partialLine.isEmpty
    const line = (this.openLine ??= new OpenLine(!wasOpen))
    if (openLine === undefined) this.leave()
    to(bytes, done)
    line.add(bytes)
    line.isPrompt ||= keyboard.hasNewReader || movesCursor(bytes)
    if (endsLine(bytes) ?? !wasOpen) this.closeLine()
  }

  private closeLine(): void {
    this.openLine = undefined
    if (this.holds === 0) this.releaseHeld()
  }

  /** Ends a line whose prompt has gone without doing so, as after Ctrl-C. */
  private abandonLine(): void {
    if (this.openLine === undefined) return
    this.terminal.write("\n")
    this.closeLine()
  }

  /** Node puts back the modes that it finds when raw mode begins, so they must be the usual ones. */
  private beforeRawMode(raw: boolean): void {
    if (!raw) this.abandonLine()
    else if (this.captures) this.modes.restoreEcho()
    else this.leave()
  }

  /** Erases the bars, and leaves the terminal as it would be without them. */
  private leave(): void {
    this.catchUp()
    this.screen.clear()
    this.partialLine.flush()
    this.screen.release()
    this.modes.undo()
  }

  /** Notices that the process was stopped and continued, before the SIGCONT that says so has been handled. */
  private catchUp(): void {
    if (!this.modes.wasTaken()) return
    this.afterContinue()
    this.continuedFor = 2
  }

  private onContinue(): void {
    if (this.continuedFor <= 0) this.afterContinue()
  }

  private afterContinue(): void {
    this.screen.release()
    this.isInBackground = !isForeground()
    if (this.isInBackground) this.modes.forgetEcho()
    else this.modes.restoreEcho()
  }
}
