import { execFileSync } from "node:child_process"
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { onTestFinished } from "vitest"
import { findProgram } from "../programs.ts"

export const patiently = { timeout: 60_000, interval: 200 }

/** The words that run a program, whose path is relative to this folder. */
export const nodeFor = (file: string, hasJsx = false): Array<string> => [
  process.execPath,
  "--conditions=sipper-source",
  // Node starts in half the time if it reads the types itself, but it does not read JSX.
  ...(process.features.typescript && !hasJsx ? [] : ["--import", import.meta.resolve("tsx")]),
  join(import.meta.dirname, file)
]

/** Runs a command in a tmux server of its own, in an empty folder. */
export const inTmux = (columns: number, rows: number, ...command: Array<string>) => {
  const folder = mkdtempSync(join(tmpdir(), "bars-"))
  const env = { PATH: process.env.PATH, LANG: "C.UTF-8", SHELL: "/bin/sh" }
  const tmux = (...args: Array<string>) =>
    execFileSync(findProgram("tmux"), ["-u", "-f", "/dev/null", "-S", join(folder, "socket"), ...args], {
      encoding: "utf8",
      env
    })
  tmux("new-session", "-d", "-x", `${columns}`, "-y", `${rows}`, "-c", folder, ...command)
  onTestFinished(() => {
    tmux("kill-server")
    rmSync(folder, { recursive: true, maxRetries: 10 })
  })
  const terminal = () => tmux("display-message", "-p", "#{pane_tty}").trim()
  return {
    tmux,
    keys: (...keys: Array<string>) => void tmux("send-keys", ...keys),
    read: (file: string) => readFileSync(join(folder, file), "utf8"),
    touch: (file: string) => writeFileSync(join(folder, file), ""),
    echoes: () => /\secho\s/.test(execFileSync("stty", ["-a", "-F", terminal()], { encoding: "utf8" })),
    /** The history and the screen, with the spinner held still and without the times. */
    screen: () =>
      tmux("capture-pane", "-p", "-S", "-")
        .replace(/[⠀-⣿]/g, "*")
        .replace(/ +\d+\.\ds$/gm, "")
        .trimEnd()
        .split("\n")
  }
}

/** Runs a program between the lines `before` and `exit N`. */
export const start = (columns: number, { file = "program.ts", args = "", rows = 12, hasJsx = false } = {}) => {
  // The trap keeps the shell, and so the screen, through Ctrl-C.
  const script = `trap : INT; ulimit -n 500; echo before; "$@" ${args}; echo "exit $?"; read _`
  return inTmux(columns, rows, "sh", "-c", script, "sh", ...nodeFor(file, hasJsx))
}
