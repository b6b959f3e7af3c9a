// Transfers over loopback, with the server in another process, to and from the system's temporary folder (set TMPDIR to
// choose the disk), which needs 3 GiB free.
//
// Every run has a fresh process, which loads its library before the clock starts. Speed is the median of five rounds of
// real time, taken in turns, each after `readyToWrite`. `Http`, got, ky and axios have
// a listener on their progress. `downloadFile` waits for the disk; of the others, only the flushed `fetch` does. Each
// file is checked for size. got and ky need Node 22, and curl must be installed; a case that cannot run is left out.
//
// Memory is the peak resident size of the process. An upload sends a sparse file, and is checked by the server's count.
import { execFileSync, spawn, spawnSync } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { inTurns, printTable, ratio } from "../harness.ts"
import { downloads, uploads } from "./cases.ts"

const MiB = 1024 * 1024
const root = mkdtempSync(join(tmpdir(), "sipper-bench-"))
const path = join(root, "file")
const script = (name: string) => [...process.execArgv, join(import.meta.dirname, name)]

const server = spawn(process.execPath, script("server.ts"), { stdio: ["ignore", "pipe", "inherit"] })
const port = Number(String((await once(server.stdout, "data"))[0]))

const measure = (name: string, size: number): { millis: number; mebibytes: number } => {
  if (name in uploads) {
    writeFileSync(path, "")
    truncateSync(path, size)
  }
  const url = `http://127.0.0.1:${port}/${size}`
  const result = JSON.parse(
    execFileSync(process.execPath, [...script("one.ts"), name, url, path], { encoding: "utf8" })
  )
  if (statSync(path).size !== size || (result.figure ?? size) !== size) throw new Error(`${name} was incomplete`)
  rmSync(path)
  return result
}

const canRun = (name: string): boolean =>
  name === "curl"
    ? spawnSync("curl", ["--version"]).status === 0
    : !["got", "ky"].includes(name) || Number.parseInt(process.versions.node) >= 22

try {
  const names = Object.keys(downloads).filter(canRun)
  const millis = await inTurns(names, 5, async (name) => measure(name, 1024 * MiB).millis)
  printTable(
    ["Download of 1 GiB", "ms", `speed against ${names[0]}`],
    names.map((name) => [name, millis(name).toFixed(0), ratio(millis(names[0]!), millis(name))])
  )

  printTable(
    ["Peak memory", "MiB at 200 MiB", "MiB at 2 GiB", "growth"],
    [...names.filter((name) => name.startsWith("downloadFile")), ...Object.keys(uploads)].map((name) => {
      const [small, large] = [measure(name, 200 * MiB).mebibytes, measure(name, 2048 * MiB).mebibytes]
      return [name, small.toFixed(0), large.toFixed(0), ratio(large, small)]
    })
  )
} finally {
  server.kill()
  rmSync(root, { recursive: true, force: true })
}
