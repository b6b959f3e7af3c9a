import { readdir, readFile, rm, writeFile } from "node:fs/promises"
import { basename, join } from "node:path"
import { setTimeout } from "node:timers/promises"
import { Effect, type FileSystem, Schedule } from "effect"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it, onTestFinished, vi } from "vitest"
import { diskFull, withFiles, withFileSystem } from "../fs/fixtures.ts"
import { startChild } from "./child.ts"
import { expectSaved, hashAt, nodeClient, once, onTestClock, quick, tempFolder } from "./clients.ts"
import { recorded } from "./parts.ts"
import { file, type Handler, never, sample, serve, sha256, silence } from "./server.ts"

const { fail, succeed, watch } = nodeClient
const bytes = sample(2000)

/** Answers on `release()`. */
const held = (handler: Handler) => {
  let release = () => {}
  const released = new Promise<void>((resolve) => (release = resolve))
  const holding: Handler = (request, response) => released.then(() => handler(request, response))
  return { holding, release }
}

/** A draft's age is real time, and a busy disk can take more than its second for one flush. */
const keepDraftsYoung = () => {
  const stopped = vi.spyOn(performance, "now").mockReturnValue(performance.now())
  onTestFinished(() => stopped.mockRestore())
}

it("is flushed and renamed, with no lock, part or record", async () => {
  keepDraftsYoung()
  const calls: Array<string> = []
  const noting = (fs: FileSystem.FileSystem) =>
    Object.fromEntries(
      (["open", "makeDirectory", "writeFile", "writeFileString", "remove", "rename"] as const).map((method) => [
        method,
        (name: string, ...rest: Array<never>) =>
          Effect.suspend(
            () => (calls.push(`${method} ${basename(name)}`), Reflect.apply(fs[method], fs, [name, ...rest]))
          )
      ])
    )
  const flushing = withFiles((opened) => ({ sync: Effect.map(opened.sync, () => void calls.push("sync")) }))
  const path = join(await tempFolder(), "out")
  const download = onTestClock(Http.downloadFile((await serve(file(bytes))).url, path))
  await succeed(Sipper.transform(download, (work) => flushing(withFileSystem(noting)(work))))
  expect([calls, await hashAt(path)]).toEqual([["open out.part.new", "sync", "rename out.part.new"], sha256(bytes)])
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

it("makes another process wait, which then keeps the file", async () => {
  const { holding, release } = held(file(bytes))
  const [server, path] = [await serve(holding), join(await tempFolder(), "out")]
  const options = { checksum: sha256(bytes), ifExists: "verify" } as const
  const { exited } = startChild(server.url, path, options)
  await expect.poll(() => server.requests.length, { timeout: 50_000, interval: 5 }).toBe(1)
  const second = watch(Http.downloadFile(server.url, path, options))
  await expect.poll(() => second.events[0]?.message, { interval: 5 }).toBe("waiting for another download")
  release()
  expect([await exited, await second.result]).toMatchObject([{ code: 0 }, { success: { cached: true } }])
  expect([server.requests.length, await readdir(join(path, ".."))]).toEqual([1, ["out"]])
})

it("takes no lock after it has waited for its turn in this process", async () => {
  keepDraftsYoung()
  const [server, path] = [await serve(file(bytes)), join(await tempFolder(), "out")]
  const withoutFolders = withFileSystem(() => ({ makeDirectory: () => diskFull }))
  const crowd = Effect.replicateEffect(onTestClock(Http.downloadFile(server.url, path)), 5, {
    concurrency: "unbounded"
  })
  expect(await nodeClient.run(withoutFolders(crowd))).toHaveLength(5)
})

it("clears away the draft of a process that was killed", async () => {
  const path = join(await tempFolder(), "out")
  await writeFile(`${path}.part.new`, "half")
  await expectSaved(bytes, (await serve(file(bytes))).url, {}, { path })
})

it("does not rename a draft that was taken from it while it was frozen", async () => {
  const { holding, release } = held(file(bytes))
  const [server, path] = [await serve(holding), join(await tempFolder(), "out")]
  // On the test clock it never takes the lock, as a frozen process would not.
  const frozen = watch(onTestClock(Http.downloadFile(server.url, path)))
  await expect.poll(() => server.requests.length).toBe(1)
  await expectSaved(sample(9), (await serve(file(sample(9)))).url, {}, { path: path.replace(/out$/, "./out") })
  await writeFile(`${path}.part.new`, "a third download's")
  release()
  expect(await frozen.result).toMatchObject({ success: { size: 2000 } })
  expect([await hashAt(path), await readFile(`${path}.part.new`, "utf8")]).toEqual([
    sha256(bytes),
    "a third download's"
  ])
})

it("puts its own bytes in place if it was frozen during its rename, and the draft was another's by then", async () => {
  const path = join(await tempFolder(), "out")
  const swap = async () => {
    await setTimeout(1100)
    await rm(`${path}.part.new`)
    await writeFile(`${path}.part.new`, "")
  }
  const late = withFileSystem((fs) => ({
    rename: (from, to) =>
      Effect.andThen(from.endsWith(".new") ? Effect.promise(swap) : Effect.void, fs.rename(from, to))
  }))
  await succeed(Sipper.transform(Http.downloadFile((await serve(file(bytes))).url, path), late))
  expect([await hashAt(path), await readdir(join(path, ".."))]).toEqual([sha256(bytes), ["out"]])
})

it("leaves nothing when it is interrupted before any byte", async () => {
  const [server, folder] = [await serve(silence), await tempFolder()]
  const running = watch(Http.downloadFile(server.url, join(folder, "out")))
  await expect.poll(() => server.requests.length).toBe(1)
  await running.interrupt()
  expect(await readdir(folder)).toEqual([])
})

it.each(["writeAll", "sync"])("leaves the old file, and no draft, when %s fails", async (method) => {
  const path = join(await tempFolder(), "out")
  await writeFile(path, "before")
  const full = withFiles(() => ({ [method]: method === "sync" ? diskFull : () => diskFull }))
  const error = await fail(Sipper.transform(Http.downloadFile((await serve(file(bytes))).url, path, quick), full))
  expect([error.reason._tag, await readFile(path, "utf8")]).toEqual(["File", "before"])
  expect(await readdir(join(path, ".."))).not.toContain("out.part.new")
})
