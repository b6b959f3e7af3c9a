// `downloadFile` beside aria2, curl, ipull and `fetch`, against nginx on loopback. nginx, aria2 and curl must be installed.
// The files go to the system's temporary folder (set TMPDIR to choose the disk), which needs 4 GiB free. To run only some
// tables, set ONLY to a part of their titles.
//
// Every run has a fresh nginx and a fresh process, which loads its library before the clock starts. That process is
// bundled, because tsx wraps every function that it loads, and users run compiled code. A time is the median of five rounds
// of real time, taken in turns, each after `readyToWrite`. `downloadFile` and `download` run on `NodeHttp` with a listener
// on their progress. aria2 may split down to 1 MiB, and does not allocate its file. Every saved file is checked by its hash.
import { execFileSync } from "node:child_process"
import { createHash, randomBytes } from "node:crypto"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { compile } from "../compile.ts"
import { inTurns, printTable, ratio } from "../harness.ts"
import { withNginx } from "./nginx.ts"
import { type Table, tables } from "./tables.ts"
import { type Case, type File, inMemory, type Work } from "./work.ts"

const root = fs.mkdtempSync(join(tmpdir(), "sipper-bench-"))
const program = join(root, "one.mjs")

// Files go through memory in pieces, because on Linux a child's peak memory starts at its parent's.
const pieceSize = 1024 * 1024

const hashOf = async (path: string): Promise<string> => {
  const hash = createHash("sha256")
  for await (const piece of fs.createReadStream(path)) hash.update(piece)
  return hash.digest("hex")
}

/** Gives the hash of what it has written. */
const writeRandom = (path: string, size: number): string => {
  const hash = createHash("sha256")
  fs.writeFileSync(path, "")
  for (let left = size; left > 0; left -= pieceSize) {
    const piece = randomBytes(Math.min(left, pieceSize))
    fs.appendFileSync(path, piece)
    hash.update(piece)
  }
  return hash.digest("hex")
}

/** Serves a table's files, whose URLs lack the origin. nginx's tag is strong only for a file that is not of this second. */
const publish = ({ groups, location }: Table): ReadonlyArray<File> =>
  groups.flatMap(([count, size]) => {
    const path = join(root, "files", String(size))
    fs.mkdirSync(join(root, "files"), { recursive: true })
    const hash = writeRandom(path, size)
    fs.utimesSync(path, 1e9, 1e9)
    return Array.from({ length: count }, (_, n) => ({
      url: `/${location}/${size}?${n}`,
      name: `${size}-${n}`,
      size,
      hash
    }))
  })

const runCase = (
  given: Case,
  served: ReadonlyArray<File>,
  folder: string
): Promise<{ millis: number; mebibytes: number }> =>
  withNginx(root, (origin) => {
    const files = served.map((file) => ({ ...file, url: origin + file.url }))
    const work: Work = { concurrency: 16, connections: 1, ...given, files, folder, ipull: import.meta.resolve("ipull") }
    const [input, result] = [join(root, "work.json"), join(root, "result.json")]
    fs.writeFileSync(input, JSON.stringify(work))
    // ipull writes terminal codes to both outputs, so they are not shown.
    execFileSync(process.execPath, [program, input, result], { stdio: "pipe" })
    return JSON.parse(fs.readFileSync(result, "utf8"))
  })

const measure = async ({ before }: Table, given: Case, files: ReadonlyArray<File>) => {
  const folder = fs.mkdtempSync(join(root, "out-"))
  if (before) await runCase(before, files, folder)
  const result = await runCase(given, files, folder)
  for (const { hash, name, size } of inMemory.includes(given.client) ? [] : files) {
    if ((await hashOf(join(folder, name))) !== hash) throw new Error(`${given.client} saved ${name} wrongly`)
    // ext4 is slow to create files where many have just been removed, so the small ones stay until the end.
    if (size > 1024 * 1024) fs.rmSync(join(folder, name))
  }
  return result
}

const run = async (table: Table): Promise<void> => {
  const { cases, ceiling, title } = table
  const [files, names] = [publish(table), Object.keys(cases)]
  const bytes = files.reduce((sum, { size }) => sum + size, 0)
  const peaks = new Map<string, number>()
  const millis = await inTurns(names, 5, async (name) => {
    const result = await measure(table, cases[name]!, files)
    peaks.set(name, Math.max(peaks.get(name) ?? 0, result.mebibytes))
    return result.millis
  })
  printTable(
    [title, "ms", "time", "speed", ...(ceiling ? ["of the limit"] : []), "peak MiB"],
    names.map((name) => [
      name,
      millis(name).toFixed(0),
      ratio(millis(name), millis(names[0]!)),
      ratio(millis(names[0]!), millis(name)),
      ...(ceiling ? [`${((100_000 * bytes) / millis(name) / ceiling).toFixed(1)}%`] : []),
      cases[name]!.client === "downloadFile" ? (peaks.get(name) ?? 0).toFixed(0) : ""
    ])
  )
}

try {
  compile(join(import.meta.dirname, "one.ts"), program)
  for (const table of tables) if (table.title.includes(process.env["ONLY"] ?? "")) await run(table)
} finally {
  fs.rmSync(root, { recursive: true, force: true })
}
