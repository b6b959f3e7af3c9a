import { Effect, Stream } from "effect"
import * as nodeFs from "node:fs"
import { join } from "node:path"
import type { Progress } from "sipper/Progress"
import * as Sender from "sipper/Sender"
import * as Sipper from "sipper/Sipper"
import { expect, it } from "vitest"
import * as Fs from "../../src/Fs.ts"
import { afterListing, diskFull, errorOf, folderWith, MiB, modeOf, noise, run, text, withFiles } from "./fixtures.ts"

/** Everything that a copy keeps, for each entry. */
const describeTree = (path: string): unknown => {
  const { mode, mtimeMs } = nodeFs.lstatSync(path, { bigint: true })
  const kind = nodeFs.lstatSync(path)
  if (kind.isSymbolicLink()) return { link: nodeFs.readlinkSync(path) }
  if (kind.isFile()) return { mode, mtimeMs, bytes: nodeFs.readFileSync(path, "base64") }
  return { mode, mtimeMs, entries: nodeFs.readdirSync(path).map((name) => [name, describeTree(join(path, name))]) }
}

const manyFiles = (count: number): Record<string, string> =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`from/${index % 7}/${index}`, `file ${index}`]))

/** On a busy machine, any listing can take long enough to send events of its own. */
const hasTotal = (event: Progress): boolean => event.total !== undefined

it("keeps bytes, modes, times, empty folders and links, on a first copy and on a second", async () => {
  const at = folderWith({ "from/big": noise(2 * MiB + 1), "from/locked/é\n.sh": "#!", "from/.empty": "", "out/x": "x" })
  nodeFs.mkdirSync(at("from/hollow"))
  for (const [name, target] of Object.entries({ outside: at("out"), dangling: "no/where", cycle: ".", file: "big" })) {
    nodeFs.symlinkSync(target, at(`from/${name}`))
  }
  const modes = { big: 0o666, "locked/é\n.sh": 0o555, ".empty": 0o400, hollow: 0o1777, locked: 0o500, ".": 0o750 }
  for (const [name, mode] of Object.entries(modes)) {
    nodeFs.utimesSync(at(`from/${name}`), 1e9, 1e9 + mode)
    nodeFs.chmodSync(at(`from/${name}`), mode)
  }

  expect(await run(Fs.copyTree(at("from"), at("new/to")))).toEqual({ files: 3, size: 2 * MiB + 3 })
  expect(nodeFs.statSync(at("new/to/big")).atimeMs).toBe(1e12)
  expect(describeTree(at("new/to"))).toEqual(describeTree(at("from")))

  await run(Fs.copyTree(at("from"), at("new/to")))
  nodeFs.utimesSync(at("new/to"), 1e9, 1e9 + modes["."])
  expect(describeTree(at("new/to"))).toEqual(describeTree(at("from")))
})

it("keeps times to the millisecond", async () => {
  const at = folderWith(manyFiles(50))
  Object.keys(manyFiles(50)).forEach((name, index) => nodeFs.utimesSync(at(name), 1e9, 1.7e9 + (index + 0.5) / 1000))
  await run(Fs.copyTree(at("from"), at("to")))
  expect(describeTree(at("to"))).toEqual(describeTree(at("from")))
})

it("keeps a time before 1970", async () => {
  const at = folderWith({ "from/file": "" })
  nodeFs.utimesSync(at("from/file"), new Date(-86_400_000), new Date(-86_400_000))
  await run(Fs.copyTree(at("from"), at("to")))
  expect(nodeFs.statSync(at("to/file")).mtimeMs).toBe(-86_400_000)
})

it("drops the set-ID bits of a file", async () => {
  const at = folderWith({ "from/tool": "#!" })
  nodeFs.chmodSync(at("from/tool"), 0o6755)
  await run(Fs.copyTree(at("from"), at("to")))
  expect(modeOf(at("to/tool"))).toBe(0o755)
})

it.runIf(process.getuid?.() === 0)("gives every copy the process's owner, whatever its size", async () => {
  const at = folderWith({ "from/small": "x", "from/group": "x", "from/big": noise(2 * MiB) })
  for (const name of ["small", "big"]) nodeFs.chownSync(at(`from/${name}`), 1234, 1234)
  nodeFs.chownSync(at("from/group"), 0, 1234)
  await run(Fs.copyTree(at("from"), at("to")))
  const { gid, uid } = nodeFs.statSync(at())
  for (const name of ["small", "group", "big"]) expect(nodeFs.statSync(at(`to/${name}`))).toMatchObject({ uid, gid })
})

it("reports one total, rising, with each path, even to a sender that is slow by turns", async () => {
  const files = { ...manyFiles(40), "from/big": noise(3 * MiB) }
  const at = folderWith(files)
  const total = Object.values(files).reduce((sum, content) => sum + content.length, 0)
  const events: Array<{ completed: number; total?: number | undefined; message?: string | undefined }> = []
  let calls = 0
  const sender = Sender.make((event: (typeof events)[number]) =>
    Effect.map(Effect.sleep(calls++ % 2 === 0 ? 3 : 0), () => void events.push(event))
  )
  await run(Sipper.run(Sipper.filterProgress(Fs.copyTree(at("from"), at("to")), hasTotal), sender))

  const amounts = events.map((event) => event.completed)
  expect(amounts).toEqual(amounts.toSorted((a, b) => a - b))
  expect([amounts[0], amounts.at(-1)]).toEqual([0, total])
  expect(new Set(events.map((event) => event.total))).toEqual(new Set([total]))
  expect(new Set(events.slice(1).map((event) => `from/${event.message}`))).toEqual(new Set(Object.keys(files)))
  expect(events.filter((event) => event.message === "big")).toHaveLength(3)
})

it("copies an empty folder as an empty job", async () => {
  const at = folderWith()
  nodeFs.mkdirSync(at("from"))
  expect(await run(Sipper.runCollect(Sipper.filterProgress(Fs.copyTree(at("from/"), at("to/.")), hasTotal)))).toEqual({
    output: { files: 0, size: 0 },
    progress: [{ completed: 0, total: 0, unit: "bytes" }]
  })
  expect(nodeFs.readdirSync(at("to"))).toEqual([])
})

it("holds its total when files change size, and counts the real bytes in its output", async () => {
  const at = folderWith({ "from/grows": "ab", "from/shrinks": noise(2 * MiB) })
  const events: Array<Progress> = []
  const change = (): void => {
    nodeFs.appendFileSync(at("from/grows"), "cd")
    nodeFs.truncateSync(at("from/shrinks"), 1)
  }
  expect(await run(Sipper.run(Fs.copyTree(at("from"), at("to")), afterListing(change, events)))).toEqual({
    files: 2,
    size: 5
  })
  expect(events.at(-1)).toMatchObject({ completed: 2 * MiB + 2, total: 2 * MiB + 2 })
})

it("merges into a folder, which keeps its mode, and replaces a link without following it", async () => {
  const at = folderWith({ "from/a": "new", "from/b": "new", "to/a": "old", "to/extra": "old", outside: "old" })
  nodeFs.symlinkSync("../outside", at("to/b"))
  nodeFs.chmodSync(at("to"), 0o1777)
  await run(Fs.copyTree(at("from"), at("to")))
  expect(["to/a", "to/b", "to/extra", "outside"].map((name) => text(at(name)))).toEqual(["new", "new", "old", "old"])
  expect(modeOf(at("to"))).toBe(0o1777)
})

it("leaves only whole files when it is stopped, and a second run finishes the copy", async () => {
  const at = folderWith({ ...manyFiles(200), "from/big": noise(16 * MiB) })
  await run(Stream.runDrain(Stream.take(Sipper.filterProgress(Fs.copyTree(at("from"), at("to")), hasTotal), 20)))
  const copied = nodeFs
    .readdirSync(at("to"), { recursive: true, encoding: "utf8" })
    .filter((name) => nodeFs.statSync(at(`to/${name}`)).isFile())
  expect(copied.length).toBeGreaterThan(0)
  expect(copied.length).toBeLessThan(200)
  for (const name of copied) expect(describeTree(at(`to/${name}`))).toEqual(describeTree(at(`from/${name}`)))

  expect((await run(Fs.copyTree(at("from"), at("to")))).files).toBe(201)
  expect(describeTree(at("to/3"))).toEqual(describeTree(at("from/3")))
})

it("names the file that finds the disk full, and leaves no part of it", async () => {
  const at = folderWith({ "from/file": "new" })
  const error = await errorOf(Fs.copyTree(at("from"), at("to")).pipe(withFiles(() => ({ writeAll: () => diskFull }))))
  expect(error.message).toBe(`Unknown: Fs.copyTree (${at("to/file")}): ENOSPC: no space left on device, write`)
  expect(nodeFs.readdirSync(at("to"))).toEqual([])
})

it.runIf(process.platform === "linux")("fails rather than change a link whose target is not UTF-8", async () => {
  const at = folderWith({ "from/file": "" })
  nodeFs.symlinkSync(Buffer.of(0x61, 0xff), at("from/link"))
  expect((await errorOf(Fs.copyTree(at("from"), at("to")))).reason._tag).toBe("InvalidData")
})
