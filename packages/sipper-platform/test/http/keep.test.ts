import { createHash } from "node:crypto"
import { copyFile, mkdir, readdir, rename, stat, symlink, utimes, writeFile } from "node:fs/promises"
import { dirname, join } from "node:path"
import { Effect, Option } from "effect"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { diskFull, refused, withFileSystem } from "../fs/fixtures.ts"
import { hashAt, nodeClient, onTestClock, tempFolder } from "./clients.ts"
import { file, sample, serve, sha256, status } from "./server.ts"

type Disk = ReturnType<typeof withFileSystem>

const stage = async (size: number) => {
  const bytes = sample(size)
  const [server, path] = [await serve(file(bytes)), join(await tempFolder(), "out")]
  /** Runs the download, and says what it took to have the right file. */
  const keep = async (disk: Disk = (work) => work, options: Http.FileOptions = {}) => {
    const before = server.requests.length
    let reads = 0
    const counting = withFileSystem((fs) => ({ stream: (...given) => (reads++, fs.stream(...given)) }))
    const download = onTestClock(
      Http.downloadFile(server.url, path, { checksum: sha256(bytes), ifExists: "keep", ...options })
    )
    const { output } = await nodeClient.succeed(Sipper.transform(download, (work) => disk(counting(work))))
    const isFetched = server.requests.length > before
    expect([await hashAt(path), output.size, output.cached]).toEqual([
      sha256(bytes),
      size,
      isFetched ? undefined : true
    ])
    return isFetched ? "fetched" : reads > 0 ? "read" : "trusted"
  }
  const records = () => readdir(join(dirname(path), ".sipper", "out"))
  return { bytes, keep, path, records, url: server.url }
}

describe.each([2000, 100_000])("a file of %i bytes", (size) => {
  it("is not read again after its download", async () => {
    const { keep, path } = await stage(size)
    expect([await keep(), await keep(), await keep()]).toEqual(["fetched", "trusted", "trusted"])
    expect(await readdir(dirname(path))).toEqual([".sipper", "out"])
  })

  it("is fetched again after an edit that follows its download at once, and has one record", async () => {
    const { keep, path, records } = await stage(size)
    const editing = withFileSystem((fs) => ({
      rename: (from, to) => Effect.andThen(fs.rename(from, to), fs.writeFile(path, sample(size, "b")))
    }))
    const { url } = await serve(file(sample(size)))
    await nodeClient.run(editing(Http.downloadFile(url, path, { checksum: sha256(sample(size)), ifExists: "keep" })))
    expect([await keep(), await keep(), (await records()).length]).toEqual(["fetched", "trusted", 1])
  })

  it("is read once more on a disk that sets no times", async () => {
    const { keep } = await stage(size)
    const disk = withFileSystem(() => ({ utimes: () => refused("EPERM") }))
    expect([await keep(disk), await keep(disk), await keep(disk)]).toEqual(["fetched", "read", "trusted"])
  })
})

it("reads a file from elsewhere once, and does not change it", async () => {
  const { bytes, keep, path } = await stage(2000)
  await writeFile(path, bytes)
  const { mtimeMs } = await stat(path)
  expect([await keep(), await keep(), (await stat(path)).mtimeMs]).toEqual(["read", "trusted", mtimeMs])
})

it("reads a file again when its time, its inode or the checksum is another", async () => {
  const { bytes, keep, path } = await stage(2000)
  await keep()
  await utimes(path, 1e9, 1e9)
  expect([await keep(), await keep()]).toEqual(["read", "trusted"])
  await copyFile(path, `${path}.copy`)
  await utimes(`${path}.copy`, 1e9, 1e9)
  await rename(`${path}.copy`, path)
  expect(await keep()).toBe("read")
  expect(await keep(undefined, { checksum: `sha512-${createHash("sha512").update(bytes).digest("base64")}` })).toBe(
    "read"
  )
})

it('needs "verify" for an edit that restores the time, unless the size has changed', async () => {
  const { bytes, keep, path, url } = await stage(2000)
  const edit = async (size: number) => (await writeFile(path, sample(size, "b")), utimes(path, 1e9, 1e9))
  const settle = async () => (await writeFile(path, bytes), await utimes(path, 1e9, 1e9), keep())
  await settle()
  await edit(2001)
  expect(await keep()).toBe("fetched")
  await settle()
  await edit(2000)
  const { output } = await nodeClient.succeed(
    Http.downloadFile(url, path, { checksum: sha256(bytes), ifExists: "keep" })
  )
  expect([output.cached, await keep(undefined, { ifExists: "verify" })]).toEqual([true, "fetched"])
})

it('no longer trusts a file that "verify" has found wrong and could not replace', async () => {
  const { bytes, keep, path } = await stage(2000)
  await writeFile(path, bytes)
  await utimes(path, 1e9, 1e9)
  await keep()
  await writeFile(path, sample(2000, "b"))
  await utimes(path, 1e9, 1e9)
  await nodeClient.fail(
    Http.downloadFile((await serve(status(404))).url, path, { checksum: sha256(bytes), ifExists: "verify" })
  )
  expect(await keep()).toBe("fetched")
})

it("trusts no time that an edit could still share, on a disk with whole seconds", async () => {
  const { bytes, keep, path } = await stage(2000)
  await writeFile(path, bytes)
  const coarse = withFileSystem((fs) => ({
    stat: (name) => Effect.map(fs.stat(name), (info) => ({ ...info, mtime: Option.some(new Date(1e12)) }))
  }))
  const now = vi.spyOn(Date, "now").mockReturnValue(1e12 + 1500)
  onTestFinished(() => now.mockRestore())
  expect([await keep(coarse), await keep(coarse)]).toEqual(["read", "read"])
  now.mockReturnValue(1e12 + 2500)
  expect([await keep(coarse), await keep(coarse)]).toEqual(["read", "trusted"])
})

it("keeps a right file in a folder that takes no record", async () => {
  const { bytes, keep, path } = await stage(2000)
  await writeFile(path, bytes)
  const readOnly = withFileSystem(() => ({ makeDirectory: () => diskFull }))
  expect([await keep(readOnly), await keep(readOnly)]).toEqual(["read", "read"])
})

it("removes nothing but records, wherever their folder leads", async () => {
  const { keep, path } = await stage(2000)
  const elsewhere = await tempFolder()
  await writeFile(join(elsewhere, "notes"), "")
  await mkdir(join(dirname(path), ".sipper"))
  await symlink(elsewhere, join(dirname(path), ".sipper", "out"))
  await keep()
  expect(await readdir(elsewhere)).toContain("notes")
})

it("needs a checksum, and holds a file that it trusts to maxBytes", async () => {
  const { bytes, keep, path, url } = await stage(2000)
  await keep()
  const reasonWith = async (options: Http.FileOptions) =>
    (await nodeClient.fail(Http.downloadFile(url, path, { ifExists: "keep", ...options }))).reason
  expect(await reasonWith({})).toEqual({ _tag: "InvalidRequest", description: 'ifExists: "keep" needs a checksum' })
  expect(await reasonWith({ checksum: sha256(bytes), maxBytes: 1999 })).toMatchObject({ _tag: "TooLarge" })
})
