// The guard is a shell script that does for the process what the process cannot.
//
// A signal can end the process before it has turned the echo on again, or cleared its progress from the taskbar. The guard
// reads what is left to undo from a pipe, and does that when the pipe closes.
//
// A process that catches Ctrl-Z cannot answer it while it is blocked. If it waits for a child that the same key has stopped,
// as in `execSync`, it never will. The guard then stops it, unless SIGCONT says in time that the process has heard.
import type { ChildProcess } from "node:child_process"
import type { Socket } from "node:net"
import { childProcess } from "./programs.ts"

const script = `exec 3>&2 2>/dev/null
trap '' HUP INT QUIT TERM
trap 'stop=1' TSTP
trap 'stop=; woke=1' CONT
duties= stop= woke=
while :; do
  if read -r line; then duties=$line; elif [ -z "$stop$woke" ]; then break; fi
  woke=
  if [ -n "$stop" ]; then
    sleep 0.5
    case $stop$duties in 1*stop*) kill -STOP $PPID;; esac
    stop=
  fi
done
case $duties in *taskbar*) printf '\\033]9;4;0;0\\033\\\\' >&3;; esac
case $duties in *echo*) stty echo <&3;; esac`

export type Duty = "echo" | "taskbar" | "stop"

/** It starts with its first duty. If it cannot, only the process's own exit undoes things. */
export class Guard {
  private readonly fd: number | undefined
  private readonly duties = new Set<Duty>()
  private child: ChildProcess | undefined

  /** `fd` is the terminal's. */
  constructor(fd: number | undefined) {
    this.fd = fd
  }

  get isRunning(): boolean {
    return this.child?.pid !== undefined
  }

  set(duty: Duty, isDue: boolean): void {
    if (this.fd === undefined || this.duties.has(duty) === isDue) return
    if (isDue) this.duties.add(duty)
    else this.duties.delete(duty)
    try {
      this.child ??= this.start(this.fd)
      this.child?.stdin?.write(`${[...this.duties].join(" ")}\n`)
    } catch {
      // The process may be out of descriptors or of memory.
    }
  }

  heardStop(): void {
    this.child?.kill("SIGCONT")
  }

  close(): void {
    this.child?.stdin?.end()
  }

  private start(fd: number): ChildProcess | undefined {
    const child = childProcess()?.spawn("/bin/sh", ["-c", script], {
      cwd: "/",
      stdio: ["pipe", "ignore", fd]
    })
    child?.on("error", () => {}).unref()
    const pipe = child?.stdin as Socket | null | undefined
    pipe?.on("error", () => {}).unref?.()
    return child
  }
}
