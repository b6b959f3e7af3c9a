import { appendFile, readdir, readFile, rm, stat, symlink, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { Schedule } from "effect"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { diskFull, withFileSystem } from "../fs/fixtures.ts"
import { hashAt, nodeClient, once, tempFolder } from "./clients.ts"
import { fillPart } from "./parts.ts"
import { type Behaviour, file, type Handler, never, sample, serve, sha256, status } from "./server.ts"

const { fail, succeed, watch } = nodeClient
const bytes = sample(100_000)

/** A folder in which a download over an older file was interrupted after 40,000 bytes. */
const interrupted = async (later: Handler = file(bytes), first: Behaviour = {}, content = bytes) => {
  const server = await serve(file(content, { ...first, stopAfter: 40_000, cutWhen: never }), later)
  const folder = await tempFolder()
  const path = join(folder, "out")
  const url = `${server.url.replace("//", "//me:hunter2@")}?sig=hunter2`
  await writeFile(path, "before")
  const running = watch(Http.downloadFile(url, path))
  await running.reached(40_000)
  await running.interrupt()
  return { ...server, url, folder, path, part: `${path}.part`, record: `${path}.part.json` }
}

describe("an interrupted download", () => {
  it("leaves the old file, a part and a record with no secret", async () => {
    const { folder, path, record } = await interrupted()
    expect(await readdir(folder)).toEqual(["out", "out.part", "out.part.json"])
    expect(await readFile(path, "utf8")).toBe("before")
    const digest = expect.stringMatching(/^[\da-f]{64}$/)
    expect(JSON.parse(await readFile(record, "utf8"))).toEqual({
      version: 4,
      source: digest,
      resource: digest,
      variant: "",
      validator: `"${sha256(bytes).slice(7, 23)}"`,
      size: 100_000,
      ranges: [[0, 40_000]]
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

  it.each(["lstat", "readFileString", "stat", "open"] as const)(
    "keeps its part when %s fails on it",
    async (method) => {
      const { path, ranges, url } = await interrupted()
      const failing = withFileSystem((fs) => ({
        [method]: (name: string, ...options: []) =>
          /part(\.json)?$/.test(name) ? diskFull : fs[method](name, ...options)
      }))
      expect((await fail(Sipper.transform(Http.downloadFile(url, path), failing))).reason._tag).toBe("File")
      await succeed(Http.downloadFile(url, path))
      expect(ranges()).toEqual([undefined, "bytes=40000-"])
    }
  )

  it.each<[string, Handler, Http.Options, string]>([
    ["a bot filter's 202", status(202), {}, ""],
    [
      "an answer that cannot be read",
      file(bytes, { ignoreRange: true, headers: { "content-encoding": "xz" } }),
      {},
      ""
    ],
    ["a limit that is too low", file(bytes), { maxBytes: 10 }, ""],
    ["a download of another URL that fails", status(404), {}, "2"]
  ])("keeps its part through %s", async (_, later, options, suffix) => {
    const { folder, part, path, url } = await interrupted(later)
    await fail(Http.downloadFile(url + suffix, path, options))
    expect(await readdir(folder)).toEqual(["out", "out.part", "out.part.json"])
    expect((await stat(part)).size).toBe(40_000)
  })

  it("says what it does while it hashes a large part", async () => {
    const large = sample(3 * 2 ** 20)
    const { path, url } = await interrupted(file(large), {}, large)
    await fillPart(path, large.subarray(0, 2 ** 21))
    const { events } = await succeed(Http.downloadFile(url, path, { checksum: sha256(large) }))
    expect(events.slice(0, 4)).toEqual(
      [0, 50, 100, undefined].map((percent) => ({
        completed: 2 ** 21,
        total: large.length,
        unit: "bytes",
        ...(percent !== undefined && { message: `checking the partial file: ${percent}%`, rate: 0 })
      }))
    )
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
    const { path, ranges, url } = await interrupted()
    await fillPart(path, bytes)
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
    ["the record is of a later format", edit(/"version":4/, '"version":99')],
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
