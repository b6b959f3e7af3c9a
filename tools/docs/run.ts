import { spawn, spawnSync } from "node:child_process"
import { randomUUID } from "node:crypto"
import { once } from "node:events"
import { readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import type { JsonTestResults } from "vitest/node"
import { bin, root } from "../workspace.ts"
import type { Example } from "./examples.ts"
import type { Problem } from "./Problem.ts"

const limitSeconds = 60

const problem = ({ file, line, module }: Example, message: string): Problem => ({
  file,
  line,
  message: message.replaceAll(module, file).trim()
})

/** Runs programs until one fails, then goes on with the rest in a new process. */
const runPrograms = async (examples: ReadonlyArray<Example>): Promise<Array<Problem>> => {
  if (examples.length === 0) return []
  const mark = randomUUID()
  const flags = ["--conditions=sipper-source", "--import", import.meta.resolve("tsx")]
  const args = [...flags, join(import.meta.dirname, "runner.ts"), mark, ...examples.map(({ module }) => module)]
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "pipe"] })
  const timer = setTimeout(() => child.kill("SIGKILL"), limitSeconds * 1000)
  let passed = 0
  let output = ""
  child.stderr.setEncoding("utf8").on("data", (text: string) => (output += text))
  child.stdout.setEncoding("utf8").on("data", (text: string) => {
    const parts = (output + text).split(mark)
    output = parts.pop() ?? ""
    passed += parts.length
    if (parts.length > 0) timer.refresh()
  })
  const [code] = await once(child, "close")
  clearTimeout(timer)

  const failed = examples[passed]
  if (failed === undefined) return []
  const why = child.killed ? `did not end in ${limitSeconds} s` : code === 13 ? "awaits forever" : "failed"
  return [problem(failed, `this example ${why}\n${output}`), ...(await runPrograms(examples.slice(passed + 1)))]
}

const runTests = (examples: ReadonlyArray<Example>, folder: string): Array<Problem> => {
  if (examples.length === 0) return []
  const config = [
    `import { fromSource } from ${JSON.stringify(join(root, "tools/vitest.ts"))}`,
    `export default fromSource({ include: ["*.test.{ts,tsx}"], testTimeout: ${limitSeconds * 1000} })`
  ]
  writeFileSync(join(folder, "vitest.config.js"), config.join("\n"))
  const args = ["run", "--reporter=default", "--reporter=json", "--outputFile=report.json"]
  const vitest = spawnSync(bin("vitest"), args, { cwd: folder, encoding: "utf8" })
  const report: JsonTestResults = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"))
  const problems = examples.flatMap((example) => {
    const result = report.testResults.find(({ name }) => name === example.module)
    if (result?.status === "passed") return []
    const messages = result?.assertionResults.flatMap((test) => test.failureMessages ?? []) ?? []
    return [problem(example, ["this test failed", result?.message, ...messages].filter(Boolean).join("\n"))]
  })
  // An unhandled rejection fails the run but no file.
  return vitest.status === 0 || problems.length > 0 ? problems : examples.map((test) => problem(test, vitest.stderr))
}

/** Runs each program in an empty folder of its own, and each example that imports vitest as a test file. */
export const runExamples = async (examples: ReadonlyArray<Example>, folder: string): Promise<Array<Problem>> => {
  const of = (runner: Example["runner"]) => examples.filter((example) => example.runner === runner)
  return [...(await runPrograms(of("node"))), ...runTests(of("vitest"), folder)]
}
