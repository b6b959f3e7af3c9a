import { expect, it } from "vitest"
import { patiently, start } from "./bars/tmux.ts"

const bars = (width: number, mark = "›") => {
  const bar = "━".repeat(width / 2) + "─".repeat(width / 2)
  return [`${mark} 日本語 🚀  ${bar}  50%`, `${mark} plain      ${bar}  50%`, `${mark === "›" ? "*" : mark} count`]
}
const above = ["before", "to stdout", "to stderr"]

it("keeps prints above the bars, follows a resize, and leaves the cursor after Ctrl-C", async () => {
  const { screen, tmux } = start(80)
  await expect.poll(screen, patiently).toEqual([...above, ...bars(40)])
  tmux("resize-window", "-x", "35")
  await expect.poll(screen, patiently).toEqual([...above, ...bars(16)])
  tmux("resize-window", "-x", "80")
  await expect.poll(screen, patiently).toEqual([...above, ...bars(40)])
  tmux("send-keys", "C-c")
  await expect.poll(screen, patiently).toEqual([...above, ...bars(40, "■"), "exit 130"])
  expect(tmux("display-message", "-p", "#{cursor_flag} #{wrap_flag}")).toBe("1 1\n")
})

it("leaves no stale row in a narrower window", async () => {
  const { screen, tmux, touch } = start(60, { file: "shared.ts" })
  await expect.poll(screen, patiently).toEqual(["before", "* all", "  * step"])
  tmux("resize-window", "-x", "40")
  touch("quit")
  await expect.poll(screen, patiently).toEqual(["before", "✓ all", "  ✓ step", "exit 0"])
})

it("fits stderr's terminal when stdout is a file", async () => {
  const { read, screen } = start(31, { args: "> out" })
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
  await expect.poll(screen, patiently).toEqual(["before", "first words", "last words", "■ wait", "  ✓ quit", "exit 3"])
  expect(tmux("display-message", "-p", "#{cursor_flag} #{wrap_flag}")).toBe("1 1\n")
})

it("draws over no print while the process is out of descriptors", async () => {
  const { screen } = start(80, { file: "exhausted.ts" })
  await expect.poll(screen, patiently).toEqual(["before", "first words", "✓ wait", "exit 0"])
})
