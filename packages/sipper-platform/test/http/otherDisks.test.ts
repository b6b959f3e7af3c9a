// Downloads on Windows and on network shares, played by the real file system with their documented errors put in.
import { appendFileSync, rmSync } from "node:fs"
import { readdir, readFile, writeFile } from "node:fs/promises"
import { dirname, join } from "node:path"
import { Effect } from "effect"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { refused, withDriveRoot, withFileSystem, withScanner } from "../fs/fixtures.ts"
import { hashAt, nodeClient, onTestClock, tempFolder } from "./clients.ts"
import { file, sample, serve, sha256 } from "./server.ts"

const { fail, succeed } = nodeClient

/** A download over an older file, on a disk that is changed by `disk`. */
const prepare = async (
  size: number,
  disk: (folder: string) => ReturnType<typeof withFileSystem>,
  options: Http.FileOptions = {}
) => {
  const path = join(await tempFolder(), "out")
  await writeFile(path, "before")
  const { url } = await serve(file(sample(size)))
  return {
    path,
    download: Sipper.transform(Http.downloadFile(url, path, options), (work) => disk(dirname(path))(work))
  }
}

const expectSavedOn = async (size: number, disk: Parameters<typeof prepare>[1]) => {
  const { download, path } = await prepare(size, disk)
  await succeed(download)
  expect([await hashAt(path), await readdir(dirname(path))]).toEqual([sha256(sample(size)), ["out"]])
}

describe.each([2000, 100_000])("a download of %i bytes", (size) => {
  it.each(["EPERM", "EACCES", "EBUSY"])("tries a rename again after %s", (code) =>
    expectSavedOn(size, () => withScanner(code, 2))
  )

  it("can go to a drive's root", () => expectSavedOn(size, withDriveRoot))

  it("needs no modes or times", () =>
    expectSavedOn(size, () =>
      withFileSystem(() => ({ chmod: () => refused("EPERM"), utimes: () => refused("EPERM") }))
    ))

  it("reports a lasting refusal, even on a test clock, and keeps a large file's bytes for the next run", async () => {
    const { download, path } = await prepare(size, () => withScanner("EPERM", Infinity))
    expect((await fail(onTestClock(download))).reason).toMatchObject({ _tag: "File" })
    expect(await readFile(path, "utf8")).toBe("before")
    expect(await readdir(dirname(path))).toEqual(size === 2000 ? ["out"] : ["out", "out.part", "out.part.json"])
  })

  it("saves its record for revalidation past a scanner", async () => {
    const { download, path } = await prepare(size, () => withScanner("EBUSY", 1), { ifExists: "revalidate" })
    await succeed(download)
    expect(await readdir(dirname(path))).toEqual([".out.sipper", "out"])
  })
})

it.each([
  ["another download took over", (part: string) => rmSync(`${part}.lock`, { recursive: true })],
  ["something else changed the part", (part: string) => appendFileSync(part, "more")]
])("does not try a rename again if %s meanwhile", async (message, meddle) => {
  let tries = 0
  const { download, path } = await prepare(100_000, () =>
    withFileSystem((fs) => ({
      rename: (from, to) =>
        Effect.suspend(() => (tries++ === 0 ? (meddle(from), refused("EBUSY")) : fs.rename(from, to)))
    }))
  )
  expect((await fail(download)).message).toContain(message)
  expect([tries, await readFile(path, "utf8")]).toEqual([1, "before"])
})
