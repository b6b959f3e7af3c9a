// Runs the examples named on the command line in turn, and prints a mark after each that passes. They share a process
// because loading Effect costs more than most examples do. Each gets a fresh folder and `process.env`, but shares the
// globals and the environment that Effect's `Config` first read. The first that fails ends the process.
import { once } from "node:events"
import { mkdirSync } from "node:fs"
import { pathToFileURL } from "node:url"

const [mark = "", ...modules] = process.argv.splice(2)

const environment = { ...process.env }

for (const module of modules) {
  for (const name of Object.keys(process.env)) delete process.env[name]
  Object.assign(process.env, environment)
  mkdirSync(`${module}.cwd`)
  process.chdir(`${module}.cwd`)
  const example: { $verify: () => void } = await import(pathToFileURL(module).href)
  // Work that the example did not await is still its own, and may yet fail. The immediate lets the event come again.
  setImmediate(() => {})
  await once(process, "beforeExit")
  if (process.exitCode) process.exit()
  try {
    example.$verify()
  } catch (error) {
    console.log(error instanceof Error ? error.message : error)
    process.exit(1)
  }
  process.stdout.write(mark)
}
