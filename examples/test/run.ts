import { spawn } from "node:child_process"
import { fileURLToPath } from "node:url"
import { onTestFinished } from "vitest"

/** Starts a program of `examples/` as the README's commands do, for one test at most. `done` settles at its exit. */
export const startExample = (
  file: string,
  args: ReadonlyArray<string> = [],
  options: { cwd?: string; env?: Record<string, string> } = {}
) => {
  const path = fileURLToPath(new URL(`../${file}`, import.meta.url))
  const tsx = import.meta.resolve("tsx")
  const child = spawn(process.execPath, ["--conditions=sipper-source", "--import", tsx, path, ...args], {
    cwd: options.cwd,
    env: { ...process.env, ...options.env }
  })
  const seen = { stdout: "", stderr: "" }
  child.stdout.setEncoding("utf8").on("data", (text) => (seen.stdout += text))
  child.stderr.setEncoding("utf8").on("data", (text) => (seen.stderr += text))
  const done = new Promise<typeof seen & { code: number | null }>((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ ...seen, code }))
  })
  onTestFinished(async () => {
    child.kill("SIGKILL")
    await done
  })
  return { child, seen, done }
}

/** Runs a program of `examples/` to its end. */
export const runExample = (...args: Parameters<typeof startExample>) => startExample(...args).done
