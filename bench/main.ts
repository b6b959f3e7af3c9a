// Runs the named suites, or all of them. Each has a process of its own, so that none warms or fills another's heap.
import { spawnSync } from "node:child_process"
import { existsSync, readdirSync } from "node:fs"
import { join } from "node:path"
import { machine } from "./harness.ts"

const entry = (suite: string): string => join(import.meta.dirname, suite, "main.ts")
const known = readdirSync(import.meta.dirname).filter((name) => existsSync(entry(name)))
const asked = process.argv.slice(2)
const unknown = asked.filter((suite) => !known.includes(suite))

if (unknown.length > 0) {
  console.error(`No suite is named ${unknown.join(", ")}. The suites are ${known.join(", ")}.`)
  process.exit(2)
}

console.log(`${machine()}\n`)
for (const suite of asked.length > 0 ? asked : known) {
  console.log(`## ${suite}\n`)
  const { status } = spawnSync(process.execPath, [...process.execArgv, "--expose-gc", entry(suite)], {
    stdio: "inherit"
  })
  if (status !== 0) process.exitCode = 1
}
