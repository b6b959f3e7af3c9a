// Runs the workers example's programs, and knows what they must find.
import { expect, vi } from "vitest"
import { startExample } from "../run.ts"

export const patiently = { timeout: 120_000, interval: 20 }

// libsql has a native module, which a bundle cannot hold.
const options = { env: { FORCE_COLOR: "0" }, tsx: true }

export const startCaller = (database: string) => startExample("workers/main.ts", [database], options)

/** Resolves when the worker is ready for jobs. */
export const startWorker = async (database: string) => {
  const worker = startExample("workers/worker.ts", [database], options)
  await vi.waitFor(() => expect(worker.seen.stdout + worker.seen.stderr).toContain("is up"), patiently)
  return { ...worker, name: `worker ${worker.child.pid}` }
}

/** The longest Collatz chain in each of the batch's ranges of 20,000. */
export const answers = [
  "job 1: 17647 takes 278 steps",
  "job 2: 35655 takes 323 steps",
  "job 3: 52527 takes 339 steps",
  "job 4: 77031 takes 350 steps",
  "job 5: 87087 takes 332 steps",
  "job 6: 106239 takes 353 steps"
]

/** The lines that the caller printed, each split into its answer and the worker that found it. */
export const resultsOf = (stdout: string) =>
  stdout
    .trim()
    .split("\n")
    .map((line) => {
      const [, answer = line, worker] = /^(.*) \(found by (.*)\)$/.exec(line) ?? []
      return { answer, worker }
    })
