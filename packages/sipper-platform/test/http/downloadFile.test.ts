import { appendFile, chmod, mkdir, readdir, readFile, rename, stat, symlink, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { Effect, FileSystem, PlatformError, Stream } from "effect"
import { HttpClientRequest } from "effect/http"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { hashAt, nodeClient, once, quick, tempFolder } from "./clients.ts"
import { file, type Handler, sample, serve, sha256, status } from "./server.ts"

const { fail, succeed } = nodeClient
const bytes = sample(100_000)

/** Replaces one member of every file that is opened. */
const withFiles = (member: string, value: unknown) =>
  Effect.updateService(FileSystem.FileSystem, (fs): FileSystem.FileSystem => ({
    ...fs,
    open: (...args) => Effect.map(fs.open(...args), (file) => Object.create(file, { [member]: { value } }))
  }))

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
    ["Status", status(202), {}],
    ["Status", file(sample(50), { status: 202 }), {}],
    ["Status", status(204), {}],
    ["Status", status(205), {}],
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

  it("is not emptied by a HEAD request", async () => {
    const request = HttpClientRequest.head((await serve(file(bytes))).url)
    expect((await fail(Http.downloadFile(request, join(await tempFolder(), "out")))).reason._tag).toBe("InvalidRequest")
  })

  it("takes a 204 for the file when the checksum is that of no bytes", async () => {
    const download = Http.downloadFile((await serve(status(204))).url, join(await tempFolder(), "out"), {
      checksum: sha256(Buffer.alloc(0))
    })
    expect((await succeed(download)).output).toMatchObject({ size: 0, status: 204 })
  })

  it("waits for a file that a 202 promises, as a stream's reader does", async () => {
    const preparing = status(202, { "retry-after": "0" })
    const server = await serve(preparing, file(bytes), preparing, file(bytes))
    const { output } = await succeed(Http.downloadFile(server.url, join(await tempFolder(), "out"), quick))
    const chunks = (await succeed(Http.downloadWith(server.url, Stream.runCollect, quick))).output
    expect([output.size, Buffer.concat(chunks).length]).toEqual([100_000, 100_000])
  })

  it.each(["a".repeat(245), "a".repeat(246), "a".repeat(255), "歌".repeat(85), `${"😀".repeat(63)}abc`])(
    "may have a long name, and is resumed under it (%#)",
    async (name) => {
      const server = await serve(file(bytes, { stopAfter: 40_000 }), file(bytes))
      const folder = await tempFolder()
      const download = Http.downloadFile(server.url, join(folder, name), { ...once, ifExists: "revalidate" })
      await fail(download)
      // A name that differs only at its end has a part of its own.
      await succeed(Http.downloadFile(server.url, join(folder, `${Array.from(name).slice(0, -1).join("")}z`)))
      await succeed(download)
      expect(server.ranges()).toEqual([undefined, undefined, "bytes=40000-"])
      expect(await hashAt(join(folder, name))).toBe(sha256(bytes))
      expect(await readdir(folder)).toHaveLength(3)
    }
  )

  it("is refused before any request when its name is too long", async () => {
    const [server, folder] = [await serve(file(bytes)), await tempFolder()]
    expect((await fail(Http.downloadFile(server.url, join(folder, "a".repeat(256))))).message).toContain("ENAMETOOLONG")
    expect([server.requests, await readdir(folder)]).toEqual([[], []])
  })

  it("may be on a file system that has no flush", async () => {
    const cause = Object.assign(new Error("operation not supported"), { code: "ENOTSUP" })
    const sync = Effect.fail(
      PlatformError.systemError({ _tag: "Unknown", module: "FileSystem", method: "sync", cause })
    )
    const path = join(await tempFolder(), "out")
    await succeed(Sipper.transform(Http.downloadFile((await serve(file(bytes))).url, path), withFiles("sync", sync)))
    expect(await hashAt(path)).toBe(sha256(bytes))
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
