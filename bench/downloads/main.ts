// `downloadFile` beside aria2, curl and `fetch`, against nginx on loopback. The three programs must be installed. The files
// go to the system's temporary folder (set TMPDIR to choose the disk), which needs 4 GiB free. To run only some tables,
// set ONLY to a part of their titles.
//
// Every run has a fresh nginx and a fresh process, which loads its library before the clock starts. That process is
// bundled, because tsx wraps every function that it loads, and users run compiled code. A time is the median of five rounds
// of real time, taken in turns, each after `readyToWrite`. `downloadFile` runs on `NodeHttp` with a listener on its
// progress. aria2 may split down to 1 MiB, and does not allocate its file. Every file is checked by its hash.
import { execFileSync } from "node:child_process"
import { createHash, randomBytes } from "node:crypto"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { compile } from "../compile.ts"
import { inTurns, printTable, ratio } from "../harness.ts"
import type { Work } from "./clients.ts"
import { cap, withNginx } from "./nginx.ts"

const MiB = 1024 * 1024
const root = fs.mkdtempSync(join(tmpdir(), "sipper-bench-"))
const program = join(root, "one.mjs")

const hashOf = (path: string): string => createHash("sha256").update(fs.readFileSync(path)).digest("hex")

/** Serves a file of this size, and gives its hash. nginx's tag is strong only for a file that is not of this second. */
const publish = (size: number): string => {
  const path = join(root, "files", String(size))
  fs.mkdirSync(join(root, "files"), { recursive: true })
  fs.writeFileSync(path, randomBytes(size))
  fs.utimesSync(path, 1e9, 1e9)
  return hashOf(path)
}

type Case = Pick<Work, "client" | "limit"> & { readonly connections?: number; readonly checksum?: boolean }

interface Table {
  readonly title: string
  readonly location: "open" | "capped" | "uneven"
  readonly size: number
  readonly count?: number
  /** The bytes a second that nothing can exceed. */
  readonly ceiling?: number
  /** The first is the baseline. */
  readonly cases: Record<string, Case>
}

const measure = async ({ count = 1, location, size }: Table, { checksum, ...given }: Case, hash: string) => {
  const folder = fs.mkdtempSync(join(root, "out-"))
  const result: { millis: number; mebibytes: number } = await withNginx(root, (origin) => {
    const url = `${origin}/${location}/${size}`
    const work: Work = { connections: 1, ...given, url, folder, count, size, hash: checksum ? hash : undefined }
    return JSON.parse(execFileSync(process.execPath, [program, JSON.stringify(work)], { encoding: "utf8" }))
  })
  const right = fs.readdirSync(folder).filter((name) => hashOf(join(folder, name)) === hash)
  if (right.length !== count) throw new Error(`${given.client} saved ${right.length} right files of ${count}`)
  // ext4 is slow to create files where many have just been removed, so the small ones stay until the end.
  if (count === 1) fs.rmSync(folder, { recursive: true })
  return result
}

const run = async (table: Table): Promise<void> => {
  const { cases, ceiling, count = 1, size, title } = table
  const [hash, names] = [publish(size), Object.keys(cases)]
  const peaks = new Map<string, number>()
  const millis = await inTurns(names, 5, async (name) => {
    const result = await measure(table, cases[name]!, hash)
    peaks.set(name, Math.max(peaks.get(name) ?? 0, result.mebibytes))
    return result.millis
  })
  printTable(
    [title, "ms", `speed against ${names[0]}`, ...(ceiling ? ["of the limit"] : []), "peak MiB"],
    names.map((name) => [
      name,
      millis(name).toFixed(0),
      ratio(millis(names[0]!), millis(name)),
      ...(ceiling ? [`${((100_000 * count * size) / millis(name) / ceiling).toFixed(1)}%`] : []),
      cases[name]!.client === "downloadFile" ? (peaks.get(name) ?? 0).toFixed(0) : ""
    ])
  )
}

const besideAria2 = (connections: number): Table["cases"] => ({
  aria2: { client: "aria2", connections },
  downloadFile: { client: "downloadFile", connections },
  "aria2, with a checksum": { client: "aria2", connections, checksum: true },
  "downloadFile, with a checksum": { client: "downloadFile", connections, checksum: true }
})

const tables: ReadonlyArray<Table> = [
  { title: "96 MiB, 4 capped", location: "capped", size: 96 * MiB, ceiling: 4 * cap, cases: besideAria2(4) },
  { title: "192 MiB, 8 capped", location: "capped", size: 192 * MiB, ceiling: 8 * cap, cases: besideAria2(8) },
  { title: "96 MiB, one of 4 slow", location: "uneven", size: 96 * MiB, cases: besideAria2(4) },
  {
    title: "5,000 small files",
    location: "open",
    size: 2048,
    count: 5000,
    cases: {
      fetch: { client: "fetch" },
      "the same on Effect's services": { client: "effect" },
      downloadFile: { client: "downloadFile" },
      curl: { client: "curl" },
      aria2: { client: "aria2" }
    }
  },
  {
    title: "1 GiB, not capped",
    location: "open",
    size: 1024 * MiB,
    cases: {
      curl: { client: "curl" },
      "aria2, 4 connections": { client: "aria2", connections: 4 },
      downloadFile: { client: "downloadFile" },
      "downloadFile, 4 connections": { client: "downloadFile", connections: 4 },
      "downloadFile, with a checksum": { client: "downloadFile", checksum: true },
      "downloadFile, 4 connections and a checksum": { client: "downloadFile", connections: 4, checksum: true }
    }
  },
  {
    title: "256 MiB, not capped",
    location: "open",
    size: 256 * MiB,
    cases: { "downloadFile, 4 connections and a checksum": { client: "downloadFile", connections: 4, checksum: true } }
  },
  {
    title: "4 × 24 MiB, a limiter of 32 MiB",
    location: "open",
    size: 24 * MiB,
    count: 4,
    ceiling: 32 * MiB,
    cases: {
      "one connection each": { client: "downloadFile", limit: 32 * MiB },
      "4 connections each": { client: "downloadFile", limit: 32 * MiB, connections: 4 }
    }
  }
]

try {
  compile(join(import.meta.dirname, "one.ts"), program)
  for (const table of tables) if (table.title.includes(process.env["ONLY"] ?? "")) await run(table)
} finally {
  fs.rmSync(root, { recursive: true, force: true })
}
