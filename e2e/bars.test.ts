import { execFileSync } from "node:child_process"
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, it, onTestFinished } from "vitest"
import { findProgram } from "./programs.ts"

const patiently = { timeout: 60_000, interval: 200 }

/** Starts a program in a tmux server of its own. */
const start = (columns: number, { file = "program.ts", redirect = "" } = {}) => {
  const folder = mkdtempSync(join(tmpdir(), "bars-"))
  const env = { PATH: process.env.PATH, LANG: "C.UTF-8", SHELL: "/bin/sh" }
  const tmux = (...args: Array<string>) =>
    execFileSync(findProgram("tmux"), ["-u", "-f", "/dev/null", "-S", join(folder, "socket"), ...args], {
      encoding: "utf8",
      env
    })
  const program = join(import.meta.dirname, "bars", file)
  const node = [process.execPath, "--conditions=sipper-source", "--import", import.meta.resolve("tsx"), program]
  // The trap keeps the shell, and so the screen, through Ctrl-C.
  const script = `trap : INT; ulimit -n 500; echo before; "$@" ${redirect}; echo "exit $?"; read _`
  tmux("new-session", "-d", "-x", `${columns}`, "-y", "12", "-c", folder, "sh", "-c", script, "sh", ...node)
  onTestFinished(() => {
    tmux("kill-server")
    rmSync(folder, { recursive: true, maxRetries: 10 })
  })
  return {
    tmux,
    read: (file: string) => readFileSync(join(folder, file), "utf8"),
    touch: (file: string) => writeFileSync(join(folder, file), ""),
    /** The history and the screen, with the spinner held still. */
    screen: () => tmux("capture-pane", "-p", "-S", "-").replace(/[⠀-⣿]/g, "*").trimEnd().split("\n")
  }
}

const bars = (width: number, mark = "›") => {
  const bar = "━".repeat(width / 2) + "─".repeat(width / 2)
  return [`${mark} 日本語 🚀  ${bar}  50%`, `${mark} plain      ${bar}  50%`, `${mark === "›" ? "*" : mark} count`]
}
const above = ["before", "to stdout", "to stderr"]

it("keeps prints above the bars, follows a resize, and leaves the cursor after Ctrl-C", async () => {
  const { screen, tmux } = start(80)
  await expect.poll(screen, patiently).toEqual([...above, ...bars(40)])
  tmux("resize-window", "-x", "31")
  await expect.poll(screen, patiently).toEqual([...above, ...bars(12)])
  tmux("resize-window", "-x", "80")
  await expect.poll(screen, patiently).toEqual([...above, ...bars(40)])
  tmux("send-keys", "C-c")
  await expect.poll(screen, patiently).toEqual([...above, ...bars(40, "■"), "exit 130"])
  expect(tmux("display-message", "-p", "#{cursor_flag} #{wrap_flag}")).toBe("1 1\n")
})

it("fits stderr's terminal when stdout is a file", async () => {
  const { read, screen } = start(31, { redirect: "> out" })
  await expect.poll(screen, patiently).toEqual(["before", "to stderr", ...bars(12)])
  expect(read("out")).toBe("to stdout\n")
})

it("goes on working while Ctrl-S has stopped the terminal", async () => {
  const { read, screen, tmux } = start(80)
  await expect.poll(screen, patiently).toEqual([...above, ...bars(40)])
  tmux("send-keys", "C-s")
  const steps = () => read("steps").length
  // 200 steps take two seconds or more, in which 20 frames come due.
  await expect.poll(steps, patiently).toBeGreaterThan(steps() + 200)
  tmux("send-keys", "C-q", "C-c")
  await expect.poll(screen, patiently).toEqual([...above, ...bars(40, "■"), "exit 130"])
})

it("draws while the thread pool is full, and loses no print to process.exit on a stopped terminal", async () => {
  const { read, screen, tmux, touch } = start(80, { file: "crowded.ts" })
  await expect.poll(screen, patiently).toEqual(["before", "first words", "* wait"])
  tmux("send-keys", "C-s")
  touch("quit")
  await expect.poll(() => read("quitting"), patiently).toBe("")
  tmux("send-keys", "C-q")
  await expect.poll(screen, patiently).toEqual(["before", "first words", "last words", "exit 3"])
  expect(tmux("display-message", "-p", "#{cursor_flag} #{wrap_flag}")).toBe("1 1\n")
})

it("draws over no print while the process is out of descriptors", async () => {
  const { screen } = start(80, { file: "exhausted.ts" })
  await expect.poll(screen, patiently).toEqual(["before", "first words", "✓ wait", "exit 0"])
})
