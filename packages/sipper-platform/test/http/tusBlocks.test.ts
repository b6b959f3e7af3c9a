// A resumable upload of a file uses the memory of its blocks again, where that is safe.
import { writeFile } from "node:fs/promises"
import { join } from "node:path"
import { Effect, Stream } from "effect"
import { HttpClient, HttpClientRequest } from "effect/http"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { withFiles } from "../fs/fixtures.ts"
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
