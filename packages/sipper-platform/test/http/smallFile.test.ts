import { spawnSync } from "node:child_process"
import { mkdir, readdir, readFile, utimes, writeFile } from "node:fs/promises"
import { basename, join } from "node:path"
import { Effect, type FileSystem, Schedule } from "effect"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { diskFull, withFiles, withFileSystem } from "../fs/fixtures.ts"
import { startChild } from "./child.ts"
import { expectSaved, hashAt, nodeClient, once, onTestClock, quick, tempFolder } from "./clients.ts"
import { recorded } from "./parts.ts"
import { file, never, sample, serve, sha256, silence } from "./server.ts"

const { fail, succeed, watch } = nodeClient
const bytes = sample(2000)

it("takes three looks, a flush and a rename, and no lock, part or record", async () => {
  const calls: Array<string> = []
  const noting = (fs: FileSystem.FileSystem) =>
    Object.fromEntries(
      (
        [
          "access",
          "stat",
          "lstat",
          "open",
          "makeDirectory",
          "readDirectory",
          "writeFile",
          "writeFileString",
          "remove",
          "rename"
        ] as const
      ).map((method) => [
        method,
        (name: string, ...rest: Array<never>) =>
          Effect.suspend(
            () => (
              calls.push(`${method} ${basename(name).replace(/^\.sipper-.*/, "temporary")}`),
              Reflect.apply(fs[method], fs, [name, ...rest])
            )
          )
      ])
    )
  const flushing = withFiles((opened) => ({ sync: Effect.map(opened.sync, () => void calls.push("sync")) }))
  const [{ url }, folder] = [await serve(file(bytes)), await tempFolder()]
  // The first file in a folder also lists it.
  await succeed(Http.downloadFile(url, join(folder, "first")))
  const download = onTestClock(Http.downloadFile(url, join(folder, "out")))
  await succeed(Sipper.transform(download, (work) => flushing(withFileSystem(noting)(work))))
  expect(calls.filter((call) => !call.startsWith("readDirectory"))).toEqual([
    "stat out",
    "access out.part.lock",
    "access out.part",
    "open temporary",
    "sync",
    "rename temporary"
  ])
  expect(await hashAt(join(folder, "out"))).toBe(sha256(bytes))
})

it("does not list its folder for each file", async () => {
  let listings = 0
  const counting = withFileSystem((fs) => ({ readDirectory: (name) => (listings++, fs.readDirectory(name)) }))
  const [{ url }, folder] = [await serve(file(bytes)), await tempFolder()]
  await nodeClient.run(
    counting(Effect.forEach("abcdefgh", (name) => onTestClock(Http.downloadFile(url, join(folder, name)))))
  )
  // A new minute may begin meanwhile.
  expect([1, 2]).toContain(listings)
})

it.each([0, 65_536, 65_537, 300_000])("may turn out to have %i bytes, when no size is stated", async (size) => {
  const server = await serve(file(sample(size), { headers: { "content-length": undefined } }))
  await expectSaved(sample(size), server.url, {})
})

it("is resumed within a run, and in the next", async () => {
  const cut = file(bytes, { stopAfter: 500 })
  const server = await serve(cut, cut, (request) => request.socket.destroy(), file(bytes))
  const path = join(await tempFolder(), "out")
  await fail(Http.downloadFile(server.url, path, { retry: Schedule.recurs(1) }))
  expect(await readdir(join(path, ".."))).toEqual(["out.part", "out.part.json"])
  await expectSaved(bytes, server.url, once, { path })
  expect(server.ranges()).toEqual([undefined, "bytes=500-", "bytes=1000-", "bytes=1000-"])
})

it("gets a lock and a part when it is slow, and so survives a kill -9", async () => {
  const server = await serve(file(bytes, { stopAfter: 500, cutWhen: never }), file(bytes))
  const path = join(await tempFolder(), "out")
  const { kill } = startChild(server.url, path)
  await recorded(path, 500)
  await kill()
  await expectSaved(bytes, server.url, {}, { path })
  expect(server.ranges()).toEqual([undefined, "bytes=500-"])
})

it("never leaves the destination empty or mixed, when many that do not take turns save to it at once", async () => {
  const versions = Array.from("abcdefgh", (seed, index) => sample(1000 + 7000 * index, seed))
  const { origin } = await serve((request, response) =>
    file(versions[Number(request.url?.slice(1))]!)(request, response)
  )
  const folder = await tempFolder()
  const path = join(folder, "out")
  await writeFile(path, versions[0]!)
  const seen = new Set<string>()
  // Each has a spelling of its own, and so is as another process is.
  const writers = versions.map(async (_, index) => {
    for (let round = 0; round < 5; round++) {
      await succeed(Http.downloadFile(`${origin}/${index}`, `${folder}/${"./".repeat(index)}out`))
      seen.add(await hashAt(path))
    }
  })
  await Promise.all(writers)
  expect(versions.map(sha256)).toEqual(expect.arrayContaining([...seen]))
  expect(await readdir(folder)).toEqual(["out"])
})

it("is still saved if it is slow, and another download has the lock by then", async () => {
  let finish = () => {}
  const { url } = await serve((request, response) => {
    file(bytes, { stopAfter: 500, cutWhen: never })(request, response)
    finish = () => void response.end(bytes.subarray(500))
  })
  const path = join(await tempFolder(), "out")
  let tries = 0
  const counting = withFileSystem((fs) => ({ remove: (name, options) => (tries++, fs.remove(name, options)) }))
  const running = watch(Sipper.transform(Http.downloadFile(url, path), counting))
  await running.reached(500)
  await mkdir(`${path}.part.lock`, { recursive: true })
  await writeFile(`${path}.part.lock/elsewhere-1-id`, "")
  await expect.poll(() => tries, { timeout: 50_000 }).toBeGreaterThan(0)
  finish()
  await running.result
  expect(await hashAt(path)).toBe(sha256(bytes))
})

it("takes no lock after it has waited for its turn in this process", async () => {
  const [server, path] = [await serve(file(bytes)), join(await tempFolder(), "out")]
  const withoutFolders = withFileSystem(() => ({ makeDirectory: () => diskFull }))
  const crowd = Effect.replicateEffect(onTestClock(Http.downloadFile(server.url, path)), 5, {
    concurrency: "unbounded"
  })
  expect(await nodeClient.run(withoutFolders(crowd))).toHaveLength(5)
})

it("clears away the temporary files of processes that were killed, and no others", async () => {
  const folder = await tempFolder()
  let own = ""
  const noting = withFileSystem((fs) => ({ rename: (from, to) => ((own = basename(from)), fs.rename(from, to)) }))
  const { url } = await serve(file(bytes))
  await succeed(Sipper.transform(Http.downloadFile(url, join(await tempFolder(), "out")), noting))
  const fields = own.split("-")
  const dead = fields.with(2, String(spawnSync(process.execPath, ["-v"]).pid)).join("-")
  const [recent, old] = ["0", "1"].map((digit) => fields.with(1, digit.repeat(16)).join("-"))
  for (const name of [own, dead, recent!, old!, ".sipper-notes.new"]) await writeFile(join(folder, name), "half")
  for (const name of [old!, ".sipper-notes.new"]) await utimes(join(folder, name), 1, 1)
  await succeed(Http.downloadFile(url, join(folder, "out")))
  expect(new Set(await readdir(folder))).toEqual(new Set([own, recent, ".sipper-notes.new", "out"]))
})

it("leaves nothing when it is interrupted before any byte", async () => {
  const [server, folder] = [await serve(silence), await tempFolder()]
  const running = watch(Http.downloadFile(server.url, join(folder, "out")))
  await expect.poll(() => server.requests.length).toBe(1)
  await running.interrupt()
  expect(await readdir(folder)).toEqual([])
})

it.each(["writeAll", "sync"])("leaves the old file, and no temporary one, when %s fails", async (method) => {
  const path = join(await tempFolder(), "out")
  await writeFile(path, "before")
  const full = withFiles(() => ({ [method]: method === "sync" ? diskFull : () => diskFull }))
  const error = await fail(Sipper.transform(Http.downloadFile((await serve(file(bytes))).url, path, quick), full))
  expect([error.reason._tag, await readFile(path, "utf8")]).toEqual(["File", "before"])
  expect(await readdir(join(path, ".."))).toEqual(["out"])
})
