// A power cut takes the bytes that were written and not flushed, though the part may keep its length.
import { readFileSync } from "node:fs"
import { appendFile, mkdir, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { Effect } from "effect"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { withFiles, withFileSystem } from "../fs/fixtures.ts"
import { expectSaved, nodeClient, once, tempFolder } from "./clients.ts"
import { recordAt, recorded } from "./parts.ts"
import { large, MiB, paced } from "./rangeServer.ts"
import { file, never, sample, serve, sha256 } from "./server.ts"

const { fail, succeed, watch } = nodeClient

it.each([1, 4])(
  "leaves a part that resumes to the right file, at any moment of %i connections",
  async (connections) => {
    const huge = Buffer.alloc(24 * MiB, large)
    // The server holds its last bytes back until a record has been written.
    const disks: Array<{ part: Buffer; record: string }> = []
    const cutWhen = () => expect.poll(() => disks.length, { timeout: 30_000 }).toBeGreaterThan(0)
    const slow = paced(huge, { stopAfter: 5 * MiB, cutWhen })
    const server = await serve(...Array.from({ length: connections }, () => slow), paced(huge))
    const folder = await tempFolder()
    const path = join(folder, "out")

    let flushed = Buffer.alloc(0)
    const flushing = withFiles((opened) => ({
      // What the part holds when a flush begins is all that the flush vouches for.
      sync: Effect.suspend(() => {
        const held = readFileSync(`${path}.part`)
        return Effect.map(opened.sync, () => void (flushed = held))
      })
    }))
    const recording = withFileSystem((fs) => ({
      writeFileString: (name, record, options) => {
        const part = Buffer.alloc(huge.length)
        flushed.copy(part)
        disks.push({ part, record })
        return fs.writeFileString(name, record, options)
      }
    }))
    await succeed(
      Sipper.transform(Http.downloadFile(server.url, path, { connections }), (work) => flushing(recording(work)))
    )

    for (const [index, { part, record }] of disks.entries()) {
      const after = join(folder, String(index), "out")
      await mkdir(join(after, ".."))
      await writeFile(`${after}.part`, part)
      await writeFile(`${after}.part.json`, record)
      const { events } = await expectSaved(huge, server.url, { connections: 4 }, { path: after })
      expect(events[0]?.completed).toBeGreaterThan(0)
    }
  }
)

const bytes = sample(100_000)

it("drops what follows the recorded bytes, even past the end of a file whose size was not known", async () => {
  const unsized = { headers: { "content-length": undefined } }
  const server = await serve(file(bytes, { ...unsized, stopAfter: 70_000 }), file(bytes))
  const path = join(await tempFolder(), "out")
  await fail(Http.downloadFile(server.url, path, once))
  await appendFile(`${path}.part`, Buffer.alloc(50_000))
  await expectSaved(bytes, server.url, once, { path })
  expect(server.ranges()).toEqual([undefined, "bytes=70000-"])
})

it("gives a part of the oldest format a list of its ranges before it adds to it", async () => {
  const stalled = file(bytes, { headers: { etag: undefined }, stopAfter: 10_000, cutWhen: never })
  const [server, path] = [await serve(stalled), join(await tempFolder(), "out")]
  const checksum = sha256(bytes)
  await writeFile(`${path}.part`, bytes.subarray(0, 400))
  await writeFile(`${path}.part.json`, JSON.stringify({ version: 2, checksum, size: bytes.length }))
  const versions: Array<number> = []
  const noting = withFiles((opened) => ({
    writeAll: (chunk) =>
      Effect.andThen(
        Effect.promise(async () => versions.push((await recordAt(path)).version)),
        opened.writeAll(chunk)
      )
  }))
  const running = watch(Sipper.transform(Http.downloadFile(server.url, path, { checksum }), noting))
  await recorded(path, 10_400)
  await running.interrupt()
  expect(new Set(versions)).toEqual(new Set([4]))
})
