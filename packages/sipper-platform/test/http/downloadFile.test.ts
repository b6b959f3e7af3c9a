import { appendFile, chmod, mkdir, readdir, readFile, rename, rm, stat, symlink, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { Effect, FileSystem, PlatformError, Schedule } from "effect"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { nodeClient, once, tempFolder } from "./clients.ts"
import { type Behaviour, file, type Handler, never, sample, serve, sha256, status } from "./server.ts"

const { fail, succeed, watch } = nodeClient
const bytes = sample(100_000)
const hashAt = async (path: string) => sha256(await readFile(path))

/** A folder in which a download over an older file was interrupted after 40,000 bytes. */
const interrupted = async (later: Handler = file(bytes), first: Behaviour = {}) => {
  const server = await serve(file(bytes, { ...first, stopAfter: 40_000, cutWhen: never }), later)
  const folder = await tempFolder()
  const path = join(folder, "out")
  const url = `${server.url.replace("//", "//me:hunter2@")}?sig=hunter2`
  await writeFile(path, "before")
  const running = watch(Http.downloadFile(url, path))
  await running.reached(40_000)
  await running.interrupt()
  return { ...server, url, folder, path, part: `${path}.part`, record: `${path}.part.json` }
}

/** Replaces one member of every file that is opened. */
const withFiles = (member: string, value: unknown) =>
  Effect.updateService(FileSystem.FileSystem, (fs): FileSystem.FileSystem => ({
    ...fs,
    open: (...args) => Effect.map(fs.open(...args), (file) => Object.create(file, { [member]: { value } }))
  }))

describe("an interrupted download", () => {
  it("leaves the old file, a part and a record with no secret", async () => {
    const { folder, path, record } = await interrupted()
    expect(await readdir(folder)).toEqual(["out", "out.part", "out.part.json"])
    expect(await readFile(path, "utf8")).toBe("before")
    const digest = expect.stringMatching(/^[\da-f]{64}$/)
    expect(JSON.parse(await readFile(record, "utf8"))).toEqual({
      version: 1,
      source: digest,
      resource: digest,
      validator: `"${sha256(bytes).slice(7, 23)}"`,
      size: 100_000
    })
  })

  it("leaves no part that could not be resumed", async () => {
    const { folder } = await interrupted(file(bytes), { headers: { etag: undefined } })
    expect(await readdir(folder)).toEqual(["out"])
  })

  it("is resumed by the next run, whose first event and checksum include the part", async () => {
    const { folder, path, ranges, url } = await interrupted()
    const { events } = await succeed(Http.downloadFile(url, path, { checksum: sha256(bytes) }))
    expect(events[0]).toEqual({ completed: 40_000, total: 100_000, unit: "bytes" })
    expect(ranges()).toEqual([undefined, "bytes=40000-"])
    expect(await hashAt(path)).toBe(sha256(bytes))
    expect(await readdir(folder)).toEqual(["out"])
  })

  it("keeps its part through a run that fails", async () => {
    const { part, path, url } = await interrupted(status(503))
    await fail(Http.downloadFile(url, path, once))
    expect((await stat(part)).size).toBe(40_000)
  })

  it("does not measure a new file's progress, for the budget, against the part of an old one", async () => {
    const other = sample(30_000, "b")
    const { path, url } = await interrupted((request, response) => {
      const from = Number(/\d+/.exec(request.headers.range ?? "")?.[0] ?? 0)
      const cutWhen = (): Promise<unknown> => download.reached(from + 5000)
      file(other, { stopAfter: from < 25_000 ? 5000 : Infinity, cutWhen })(request, response)
    })
    const download = watch(Http.downloadFile(url, path, { retry: Schedule.recurs(2) }))
    expect(await download.result).toMatchObject({ success: { size: 30_000 } })
    expect(await hashAt(path)).toBe(sha256(other))
  })

  it("asks for one byte when the part is whole", async () => {
    const { part, path, ranges, url } = await interrupted()
    await writeFile(part, bytes)
    await succeed(Http.downloadFile(url, path))
    expect(ranges()[1]).toBe("bytes=99999-")
    expect(await hashAt(path)).toBe(sha256(bytes))
  })

  const edit = (from: RegExp, to: string) => async (at: { record: string }) =>
    writeFile(at.record, (await readFile(at.record, "utf8")).replace(from, to))

  it.each<[string, (at: { part: string; record: string }) => Promise<unknown>]>([
    ["the record is gone", (at) => rm(at.record)],
    ["the part is gone", (at) => rm(at.part)],
    ["the record is cut", edit(/"validator.*/s, "")],
    ["the record is of a later format", edit(/"version":1/, '"version":2')],
    ["the record has another size", edit(/100000/, "90000")],
    ["the record's validator has a line break", edit(/"validator":"/, "$&\\n")],
    ["the part is longer than the file", (at) => appendFile(at.part, bytes)]
  ])("starts over when %s", async (_, damage) => {
    const at = await interrupted()
    await damage(at)
    expect((await succeed(Http.downloadFile(at.url, at.path))).events[0]?.completed).toBe(0)
    expect(await hashAt(at.path)).toBe(sha256(bytes))
  })

  it("is not resumed from another URL, even one with the same tag and size", async () => {
    const other = sample(100_000, "b")
    const tag = { headers: { etag: '"1"' } }
    const { path, url } = await interrupted(file(other, tag), tag)
    await succeed(Http.downloadFile(`${url}&id=2`, path))
    expect(await hashAt(path)).toBe(sha256(other))
  })

  it("recovers from damaged bytes by the checksum", async () => {
    const { part, path, url } = await interrupted()
    await writeFile(part, Buffer.alloc(40_000))
    await succeed(Http.downloadFile(url, path, { checksum: sha256(bytes) }))
    expect(await hashAt(path)).toBe(sha256(bytes))
  })

  it("does not write through a link in the part's place", async () => {
    const { folder, part, path, url } = await interrupted()
    await writeFile(join(folder, "mine"), "mine")
    await rm(part)
    await symlink(join(folder, "mine"), part)
    await succeed(Http.downloadFile(url, path))
    expect(await readFile(join(folder, "mine"), "utf8")).toBe("mine")
    expect(await hashAt(path)).toBe(sha256(bytes))
  })
})

describe("the destination", () => {
  it("gets its missing folders, and may be empty", async () => {
    const path = join(await tempFolder(), "a", "b", "out")
    await succeed(Http.downloadFile((await serve(status(200))).url, path))
    expect((await stat(path)).size).toBe(0)
  })

  it("is where the system finds its path, when that has .. after a link", async () => {
    const folder = await tempFolder()
    await mkdir(join(folder, "deep", "er"), { recursive: true })
    await symlink("deep/er", join(folder, "link"))
    const path = `${folder}/link/../out`
    await succeed(Http.downloadFile((await serve(file(bytes))).url, path))
    expect(await hashAt(path)).toBe(sha256(bytes))
  })

  it.each<[string, (part: string) => Promise<unknown>]>([
    ["replaces", (part) => writeFile(`${part}2`, sample(100_000, "b")).then(() => rename(`${part}2`, part))],
    ["adds to", (part) => appendFile(part, "more")],
    ["empties", (part) => writeFile(part, "")]
  ])("is untouched when something else %s the part during the download", async (_, meddle) => {
    const folder = await tempFolder()
    const path = join(folder, "out")
    await writeFile(path, "before")
    const download = Http.downloadFile((await serve(file(bytes))).url, path, { checksum: sha256(bytes) })
    const meddled = Sipper.tapProgress(download, ({ completed }) =>
      completed === bytes.length ? Effect.promise(() => meddle(`${path}.part`)) : Effect.void
    )
    expect((await fail(meddled)).message).toContain("something else changed the part")
    expect(await readdir(folder)).toEqual(["out"])
    expect(await readFile(path, "utf8")).toBe("before")
  })

  it("stays private when it is replaced", async () => {
    const path = join(await tempFolder(), "out")
    await writeFile(path, "before")
    await chmod(path, 0o600)
    await succeed(Http.downloadFile((await serve(file(bytes))).url, path))
    expect((await stat(path)).mode & 0o777).toBe(0o600)
  })

  it.each<[string, Handler, Http.Options]>([
    ["Status", status(404), {}],
    ["Checksum", file(bytes), { checksum: sha256(sample(1)) }],
    ["TooLarge", file(bytes, { headers: { "content-length": undefined } }), { maxBytes: 99_999 }]
  ])("is untouched and alone after a %s failure", async (tag, handler, options) => {
    const folder = await tempFolder()
    const path = join(folder, "out")
    await writeFile(path, "before")
    expect((await fail(Http.downloadFile((await serve(handler)).url, path, options))).reason._tag).toBe(tag)
    expect(await readdir(folder)).toEqual(["out"])
    expect(await readFile(path, "utf8")).toBe("before")
  })

  it("is refused before any request when it is a folder, or under a file", async () => {
    const server = await serve(file(bytes))
    const folder = await tempFolder()
    await mkdir(join(folder, "folder"))
    await writeFile(join(folder, "plain"), "")
    for (const path of [join(folder, "folder"), `${folder}/new/`, `${folder}/new/.`, join(folder, "plain", "out")]) {
      const error = await fail(Http.downloadFile(server.url, path))
      expect(error.reason).toMatchObject({ _tag: "File", path })
      expect(error.message).toContain(path)
    }
    expect(server.requests).toEqual([])
  })

  it("is not created, and no part is kept, when a flush on the way fails", async () => {
    const lost = PlatformError.systemError({ _tag: "Unknown", module: "FileSystem", method: "sync" })
    let flushes = 0
    // As on Linux, the fault is reported once, and the next flush succeeds.
    const sync = Effect.suspend(() => (flushes++ === 0 ? Effect.fail(lost) : Effect.void))
    const server = await serve(file(Buffer.alloc(33 * 2 ** 20)))
    const folder = await tempFolder()
    const error = await fail(
      Sipper.transform(Http.downloadFile(server.url, join(folder, "out")), withFiles("sync", sync))
    )
    expect(error.reason).toMatchObject({ _tag: "File", cause: lost })
    expect(await readdir(folder)).toEqual([])
  })

  it.each(["writeAll", "sync"])("is not created when the disk is full at %s", async (method) => {
    const cause = new Error("ENOSPC: no space left on device")
    const full = Effect.fail(PlatformError.systemError({ _tag: "Unknown", module: "FileSystem", method, cause }))
    const server = await serve(file(bytes))
    const path = join(await tempFolder(), "out")
    const error = await fail(
      Sipper.transform(Http.downloadFile(server.url, path), withFiles(method, method === "sync" ? full : () => full))
    )
    expect(error.message).toBe(`cannot use ${path}: ${cause.message} (${server.url})`)
    expect(server.requests).toHaveLength(1)
    await expect(stat(path)).rejects.toThrow("ENOENT")
  })
})
