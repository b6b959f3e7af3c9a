// A resumable upload of a file uses the memory of its blocks again, where that is safe.
import { writeFile } from "node:fs/promises"
import { join } from "node:path"
import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import { Effect, FileSystem, Stream } from "effect"
import { HttpClient, HttpClientRequest } from "effect/http"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { makeBlockReader } from "../../src/internal/http/upload/tus/blocks.ts"
import { withFiles } from "../fs/fixtures.ts"
import { randomFrom } from "./changingServer.ts"
import { nodeClient, tempFolder } from "./clients.ts"
import { MiB } from "./rangeServer.ts"
import { sample, sha256 } from "./server.ts"
import { serveTus } from "./tusServer.ts"

const bytes = sample(6 * MiB + 5)

const stage = async (chunkSize: number) => {
  const [tus, path] = [await serveTus(), join(await tempFolder(), "in")]
  await writeFile(path, bytes)
  return { tus, upload: Http.uploadResumable(tus.endpoint, path, { chunkSize }) }
}

it.each([MiB, 700_001])(
  "sends the right bytes in chunks of %i from few buffers, though reads come short",
  async (chunkSize) => {
    const { tus, upload } = await stage(chunkSize)
    const buffers = new Set<ArrayBufferLike>()
    const short = withFiles((file) => ({
      read: (memory, options) => (buffers.add(memory.buffer), file.read(memory.subarray(0, 400_000), options))
    }))
    const { output } = await nodeClient.succeed(Sipper.transform(upload, short))
    expect(await tus.hashOf(output.url)).toBe(sha256(bytes))
    expect(buffers.size).toBeLessThanOrEqual(3)
  }
)

it.each([4 * MiB + 1, Infinity])("makes no more than three large buffers for chunks of %d", async (chunkSize) => {
  const { tus, upload } = await stage(chunkSize)
  const buffers = new Set<ArrayBufferLike>()
  let read = 0
  const noted = withFiles((file) => ({
    read: (memory, options) => (buffers.add(memory.buffer), (read += memory.length), file.read(memory, options))
  }))
  const { output } = await nodeClient.succeed(Sipper.transform(upload, noted))
  expect([await tus.hashOf(output.url), read]).toEqual([sha256(bytes), bytes.length])
  expect([...buffers].filter(({ byteLength }) => byteLength >= MiB)).toHaveLength(3)
})

it("leaves the bytes as they were for middleware that keeps them", async () => {
  const { upload } = await stage(MiB)
  const kept: Array<Uint8Array> = []
  const keeping = (client: HttpClient.HttpClient) =>
    HttpClient.transform(client, (_, request) => {
      const { body } = request
      if (body._tag !== "Stream") return client.execute(request)
      const tapped = Stream.map(body.stream, (chunk) => (kept.push(chunk), chunk))
      return client.execute(HttpClientRequest.bodyStream(request, tapped, body))
    })
  await nodeClient.succeed(
    Sipper.transform(upload, (work) => Effect.updateService(work, HttpClient.HttpClient, keeping))
  )
  expect(sha256(Buffer.concat(kept))).toBe(sha256(bytes))
})

it.each([0, 1, 2])("gives the right bytes for ranges in any order, between releases (seed %i)", async (seed) => {
  const [below, path] = [randomFrom(seed), join(await tempFolder(), "in")]
  await writeFile(path, bytes)
  const reads = Effect.gen(function* () {
    const file = yield* FileSystem.FileSystem.use((fs) => fs.open(path))
    const reader = makeBlockReader(file, bytes.length, yield* Effect.scope)
    for (let round = 0; round < 30; round++) {
      const start = below(bytes.length)
      const end = Math.min(bytes.length, start + 1 + below(4 * MiB))
      const pieces = yield* Stream.runCollect(reader.bytes(start, end))
      expect(Buffer.concat(pieces).equals(bytes.subarray(start, end)), `${start} to ${end}`).toBe(true)
      reader.release(below(end + 1))
    }
  })
  await Effect.runPromise(reads.pipe(Effect.scoped, Effect.provide(NodeFileSystem.layer)))
})
