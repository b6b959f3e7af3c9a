import { spawn } from "node:child_process"
import { fileURLToPath } from "node:url"
import { onTestFinished } from "vitest"
import { bundleOf } from "../../tools/bundleOf.ts"

interface Options {
  readonly cwd?: string
  readonly env?: Record<string, string>
  /** Runs the source through tsx, as the README's commands do, in place of the bundle, which starts much sooner. */
  readonly tsx?: boolean
}

/** Starts a program of `examples/`, for one test at most. `done` settles at its exit. */
export const startExample = (file: string, args: ReadonlyArray<string> = [], options: Options = {}) => {
  const source = new URL(`../${file}`, import.meta.url)
  const program = options.tsx
    ? ["--conditions=sipper-source", "--import", import.meta.resolve("tsx"), fileURLToPath(source)]
    : [bundleOf(source)]
  const child = spawn(process.execPath, [...program, ...args], {
    cwd: options.cwd,
    // The tests' servers are on this machine, whatever proxy its environment names.
    env: { ...process.env, no_proxy: "*", ...options.env }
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

/** The bars' plain lines without their times, which differ from run to run. */
export const withoutTimes = (lines: string) => lines.replace(/ \([\d.m]+s\)/g, "")
