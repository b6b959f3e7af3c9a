// What the bars change in a terminal beside its text, and must put back: the echo, the taskbar and the answer to Ctrl-Z.
//
// While bars are drawn, the terminal must not echo keys: an echoed Enter moves the cursor, and the next frame lands a row
// too low. Node can turn the echo off only with raw mode, which also takes away Ctrl-C and Ctrl-Z, so we run `stty`.
import { nodeProcess } from "../../shared/environment.ts"
import { Guard } from "./guard.ts"
import { JobControl, type JobEvents } from "./jobControl.ts"
import { isForeground, jobRole, stty } from "./programs.ts"
import type { Terminal } from "./terminal.ts"

const clearTaskbar = "\x1b]9;4;0;0\x1b\\"

/** Less than the guard waits before it stops the process. */
const longGapMillis = 400

const echoes = (fd: number): boolean => /(^|\s)echo\s/.test(stty(fd, "-a") ?? "")

export class Modes {
  private readonly terminal: Terminal
  private readonly fd: number | undefined
  private readonly guard: Guard
  private readonly jobs: JobControl
  private catchesStop = false
  /** `"untouched"`: we have looked, and the echo is not ours to change. */
  private echo: "on" | "off" | "untouched" = "on"
  private taskbar: string | undefined
  private lookedAt = 0

  constructor(terminal: Terminal, events: Omit<JobEvents, "heard">) {
    this.terminal = terminal
    this.fd = terminal.output.isTTY ? terminal.output.fd : undefined
    this.guard = new Guard(this.fd)
    this.jobs = new JobControl({ ...events, heard: () => this.guard.heardStop() })
  }

  followJobControl(): void {
    const role = jobRole()
    if (role === undefined) return
    this.catchesStop = role === "leader"
    this.jobs.open()
  }

  muteEcho(): void {
    const { fd, guard } = this
    if (this.echo !== "on" || fd === undefined) return
    this.echo = "untouched"
    const isTerminal = nodeProcess()?.getBuiltinModule("node:tty").isatty(fd)
    if (!isTerminal || !isForeground() || !echoes(fd)) return
    this.echo = "off"
    this.lookedAt = performance.now()
    guard.set("echo", true)
    guard.set("stop", this.catchesStop)
    stty(fd, "-echo")
    this.jobs.catchStop(this.catchesStop && guard.isRunning)
  }

  /**
   * Whether a shell has had the terminal while the event loop stood still. SIGCONT says so too, but only after the program
   * has had time to print. A shell turns the echo on again.
   */
  wasTaken(): boolean {
    const before = this.lookedAt
    this.lookedAt = performance.now()
    return this.echo === "off" && this.lookedAt - before > longGapMillis && this.fd !== undefined && echoes(this.fd)
  }

  /** If `stty` cannot be run now, the guard keeps the duty. */
  restoreEcho(): void {
    if (this.echo !== "off" || this.fd === undefined || stty(this.fd, "echo") !== undefined) this.forgetEcho()
  }

  /** For when the shell has put its own modes in place of ours. */
  forgetEcho(): void {
    this.echo = "on"
    this.jobs.catchStop(false)
    this.guard.set("stop", false)
    this.guard.set("echo", false)
  }

  /** Gives what the terminal must be sent for its taskbar to show `sequence`, or nothing. */
  changeTaskbar(sequence: string | undefined, repeats = false): string {
    const changes = sequence !== this.taskbar || (repeats && sequence !== undefined)
    this.taskbar = sequence
    this.guard.set("taskbar", sequence !== undefined)
    return changes ? (sequence ?? clearTaskbar) : ""
  }

  undo(): void {
    if (this.taskbar !== undefined) this.terminal.write(this.changeTaskbar(undefined))
    this.restoreEcho()
  }

  close(): void {
    this.undo()
    this.jobs.close()
    this.guard.close()
  }
}
