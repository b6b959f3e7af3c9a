// Uploads over loopback to `@tus/server` in another process, which stores them in the system's temporary folder (set TMPDIR
// to choose the disk). That needs 3 GiB free.
//
// Every run has a fresh process, which loads its library before the clock starts, and has a listener on its progress. Its
// program is bundled, because tsx wraps every function that it loads, and users run compiled code. Speed is the median of
// seven rounds of real time, taken in turns, each after `readyToWrite`. Each stored file is checked for size. Memory is the
// peak resident size of the process. The file that is sent is sparse, and stays in the page cache from round to round.
import { execFileSync, spawn } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { basename, join } from "node:path"
import { compile } from "../compile.ts"
import { readyToWrite } from "../disk.ts"
import { inTurns, printTable, ratio } from "../harness.ts"

const MiB = 1024 * 1024
const root = mkdtempSync(join(tmpdir(), "sipper-bench-"))
const [path, received] = [join(root, "file"), join(root, "received")]
const program = join(root, "one.mjs")

const server = spawn(process.execPath, [...process.execArgv, join(import.meta.dirname, "server.ts"), received], {
  stdio: ["ignore", "pipe", "inherit"]
})
const origin = `http://127.0.0.1:${Number(String((await once(server.stdout, "data"))[0]))}`

const labels = {
  peer: "tus-js-client",
  plain: "uploadResumable",
  store: "uploadResumable with a store",
  form: "upload of a form"
}

const measure = (how: keyof typeof labels, size: number, chunkSize: number): { millis: number; mebibytes: number } => {
  truncateSync(path, size)
  readyToWrite(join(root, "warm"), size)
  const args = ["--no-deprecation", program, how, origin, path, String(chunkSize)]
  const { result, ...figures } = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }))
  const stored = join(received, basename(result))
  if (how === "form" ? !(Number(result) > size) : statSync(stored).size !== size)
    throw new Error(`${how} was incomplete`)
  rmSync(stored, { force: true })
  return figures
}

try {
  // Some of the peer's dependencies are CommonJS.
  const banner = `const require = process.getBuiltinModule("node:module").createRequire(import.meta.url)`
  compile(join(import.meta.dirname, "one.ts"), program, banner)
  writeFileSync(path, "")
  const clients = ["peer", "plain", "store"] as const
  const rows: Array<Array<string>> = []
  for (const [name, chunkSize] of Object.entries({ "16 MiB": 16 * MiB, "1 MiB": MiB, "one request": Infinity })) {
    const millis = await inTurns(clients, 7, async (how) => measure(how, 512 * MiB, chunkSize).millis)
    const speeds = [ratio(millis("peer"), millis("plain")), ratio(millis("peer"), millis("store"))]
    rows.push([name, millis("peer").toFixed(0), ...speeds])
  }
  printTable(["512 MiB in chunks of", `${labels.peer}, ms`, `speed of ${labels.plain}`, "with a store"], rows)

  printTable(
    ["Peak memory", "MiB at 200 MiB", "MiB at 2 GiB", "growth"],
    ([...clients, "form"] as const).map((how) => {
      const [small, large] = [200, 2048].map((size) => measure(how, size * MiB, 16 * MiB).mebibytes)
      return [labels[how], small!.toFixed(0), large!.toFixed(0), ratio(large!, small!)]
    })
  )
} finally {
  server.kill()
  rmSync(root, { recursive: true, force: true })
}
