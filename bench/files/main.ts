// Copies in the system's temporary folder (set TMPDIR to choose the disk), which needs 4 GiB free.
//
// Speed is the median of five rounds of real time, taken in turns. The source is in the page cache. Each copy goes to
// a new path, is checked for size, and is removed; `readyToWrite` runs before the clock starts.
// `Fs` has a consumer of its progress. `Fs.copyFile` waits for the disk; of the others, only the
// flushed pipeline does.
//
// Memory is the peak resident size of a fresh process that makes one copy.
import { execFileSync } from "node:child_process"
import { randomBytes } from "node:crypto"
import { appendFileSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { readyToWrite } from "../disk.ts"
import { inTurns, printTable, ratio, wallMillis } from "../harness.ts"
import { type Copier, fileCopiers, treeCopiers } from "./copiers.ts"

const MiB = 1024 * 1024
const root = mkdtempSync(join(tmpdir(), "sipper-bench-"))
const file = join(root, "file")
const tree = join(root, "tree")
const copy = join(root, "copy")

const bytesIn = (path: string): number => {
  const stats = statSync(path)
  return stats.isFile() ? stats.size : readdirSync(path).reduce((sum, name) => sum + bytesIn(join(path, name)), 0)
}

const checkAndRemoveCopy = (name: string, source: string): void => {
  if (bytesIn(copy) !== bytesIn(source)) throw new Error(`${name} made an incomplete copy`)
  rmSync(copy, { recursive: true })
}

const growFileTo = (mebibytes: number): void => {
  const block = randomBytes(MiB)
  appendFileSync(file, "")
  for (let size = bytesIn(file); size < mebibytes * MiB; size += MiB) appendFileSync(file, block)
}

const compareSpeed = async (title: string, source: string, copiers: Record<string, Copier>): Promise<void> => {
  const names = Object.keys(copiers)
  const millis = await inTurns(names, 5, async (name) => {
    readyToWrite(copy, bytesIn(source))
    const elapsed = await wallMillis(() => copiers[name]!(source, copy))
    checkAndRemoveCopy(name, source)
    return elapsed
  })
  printTable(
    [title, "ms", `speed against ${names[0]}`],
    names.map((name) => [name, millis(name).toFixed(0), ratio(millis(names[0]!), millis(name))])
  )
}

const peakMebibytes = (name: string): number => {
  const script = join(import.meta.dirname, "peak.ts")
  const command = [process.execPath, ...process.execArgv, script, name, file, copy]
  // On Linux a child's peak starts at its parent's size, so a small shell stands between the two.
  const output = execFileSync("sh", ["-c", '"$@"; exit $?', "sh", ...command], { encoding: "utf8" })
  checkAndRemoveCopy(name, file)
  return Number(output) / 1024
}

try {
  const weighed = ["stream pipeline", "Fs.copyFile"]
  growFileTo(200)
  const small = weighed.map(peakMebibytes)
  growFileTo(1024)
  await compareSpeed("One file of 1 GiB", file, fileCopiers)
  growFileTo(2048)
  const large = weighed.map(peakMebibytes)
  rmSync(file)
  printTable(
    ["Peak memory of a copy", "MiB at 200 MiB", "MiB at 2 GiB", "growth"],
    weighed.map((name, i) => [name, small[i]!.toFixed(0), large[i]!.toFixed(0), ratio(large[i]!, small[i]!)])
  )

  for (let folder = 0; folder < 100; folder++) {
    mkdirSync(join(tree, `${folder}`), { recursive: true })
    for (let index = 0; index < 100; index++) writeFileSync(join(tree, `${folder}`, `${index}`), randomBytes(2048))
  }
  await compareSpeed("10,000 files of 2 KiB", tree, treeCopiers)
} finally {
  rmSync(root, { recursive: true })
}
