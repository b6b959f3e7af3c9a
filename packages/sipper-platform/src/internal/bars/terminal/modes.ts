// While bars are drawn, the terminal must not echo keys: an echoed Enter moves the cursor, and the next frame lands a row
// too low. Node can turn the echo off only with raw mode, which also takes away Ctrl-C and Ctrl-Z, so we run `stty`.
//
// A signal can end the process before it has turned the echo on again, or cleared its progress from the taskbar. A small
// shell script, the guard, reads what is left to undo from a pipe, and does that when the pipe closes.
import type { ChildProcess } from "node:child_process"
import type { Socket } from "node:net"
import { nodeProcess } from "../../shared/environment.ts"

export const clearTaskbar = "\x1b]9;4;0;0\x1b\\"

const guardScript = `trap '' HUP INT QUIT TERM TSTP
while read -r line; do undo=$line; done
case $undo in *taskbar*) printf '\\033]9;4;0;0\\033\\\\' >&3;; esac
case $undo in *echo*) stty echo <&3;; esac`

/** Deno would ask for permission to run a program. */
const childProcess = () =>
  nodeProcess()?.platform === "win32" || "Deno" in globalThis
    ? undefined
    : nodeProcess()?.getBuiltinModule("node:child_process")

/** Runs a program to its end, and gives its output if it succeeded. */
const run = (program: string, args: ReadonlyArray<string>, input: number | "ignore"): string | undefined => {
  try {
    return childProcess()?.execFileSync(program, args, { stdio: [input, "pipe", "ignore"], encoding: "utf8" })
  } catch {
    return undefined
  }
}

/** The process's group, and the foreground group of its terminal. */
const processGroups = (): ReadonlyArray<string | undefined> => {
  if (process.platform !== "linux") {
    return (
      run("ps", ["-o", "pgid=", "-o", "tpgid=", "-p", `${process.pid}`], "ignore")
        ?.trim()
        .split(/\s+/) ?? []
    )
  }
  try {
    // They are fields 5 and 8. Field 2 is in brackets, and may hold spaces.
    const stat = process.getBuiltinModule("node:fs").readFileSync("/proc/self/stat", "utf8")
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ")
    return [fields[2], fields[5]]
  } catch {
    return []
  }
}

/** Whether the process is the foreground job of a terminal. A job in the background is stopped if it changes a mode. */
export const isForeground = (): boolean => {
  const [own, foreground] = processGroups()
  return Boolean(own) && own === foreground
}

export class Modes {
  private readonly fd: number | undefined
  private guard: ChildProcess | undefined
  /** `"untouched"`: we have looked, and the echo is not ours to change. */
  private echo: "on" | "off" | "untouched" = "on"
  private hasTaskbar = false

  /** `fd` is the terminal's. */
  constructor(fd: number | undefined) {
    this.fd = fd
  }

  muteEcho(): void {
    const { fd } = this
    if (this.echo !== "on" || fd === undefined) return
    this.echo = "untouched"
    const isTerminal = nodeProcess()?.getBuiltinModule("node:tty").isatty(fd)
    if (!isTerminal || !isForeground() || !/(^|\s)echo\s/.test(run("stty", ["-a"], fd) ?? "")) return
    this.echo = "off"
    this.tellGuard()
    run("stty", ["-echo"], fd)
  }

  restoreEcho(): void {
    if (this.echo === "off" && run("stty", ["echo"], this.fd ?? "ignore") === undefined) return
    const wasOff = this.echo === "off"
    this.echo = "on"
    if (wasOff) this.tellGuard()
  }

  /** For when the shell has put its own modes in place of ours. */
  forgetEcho(): void {
    this.echo = "on"
    this.tellGuard()
  }

  noteTaskbar(isSet: boolean): void {
    if (isSet === this.hasTaskbar) return
    this.hasTaskbar = isSet
    this.tellGuard()
  }

  close(): void {
    this.guard?.stdin?.end()
  }

  private tellGuard(): void {
    const undo = `${this.echo === "off" ? "echo" : ""} ${this.hasTaskbar ? "taskbar" : ""}`
    if (this.fd === undefined || (this.guard === undefined && undo === " ")) return
    try {
      this.guard ??= this.startGuard(this.fd)
      this.guard?.stdin?.write(`${undo}\n`)
    } catch {
      // Without a guard, only the process's own exit undoes things.
    }
  }

  private startGuard(fd: number): ChildProcess | undefined {
    const guard = childProcess()?.spawn("/bin/sh", ["-c", guardScript], {
      cwd: "/",
      stdio: ["pipe", "ignore", "ignore", fd]
    })
    guard?.on("error", () => {}).unref()
    const pipe = guard?.stdin as Socket | null | undefined
    pipe?.on("error", () => {}).unref?.()
    return guard
  }
}
