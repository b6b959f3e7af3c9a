// A part with gaps.
import { open, truncate, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { startChild } from "./child.ts"
import { expectSaved, nodeClient, once, tempFolder } from "./clients.ts"
import { recordAt } from "./parts.ts"
import { gated, large, MiB, paced, range, stalling } from "./rangeServer.ts"
import { file, type Handler, sample, serve, sha256 } from "./server.ts"

const { fail, watch } = nodeClient
const written = [0, 2, 4, 6].map((start) => [start * MiB, (start + 1) * MiB])
const gaps = [range(1, 2), range(3, 4), range(5, 6), expect.stringContaining(`bytes=${7 * MiB}-`)]

/** A server whose first four connections each stall after 1 MiB. */
const serveHalves = (later: Handler) => serve(...Array.from({ length: 4 }, () => stalling(large, MiB)), later)

const interrupted = async (later = paced(large), options: Http.FileOptions = {}) => {
  const [server, path] = [await serveHalves(later), join(await tempFolder(), "out")]
  const running = watch(Http.downloadFile(server.url, path, { connections: 4, ...options }))
  await running.reached(4 * MiB)
  await running.interrupt()
  return { ...server, path }
}

it("lists the ranges that were written when the download is interrupted", async () => {
  const digest = expect.stringMatching(/^[\da-f]{64}$/)
  expect(await recordAt((await interrupted()).path)).toEqual({
    version: 4,
    variant: "",
    source: digest,
    resource: digest,
    validator: expect.any(String),
    size: large.length,
    ranges: written
  })
})

it.each([1, 4])(
  "is resumed over %i connections, which ask for the gaps and trust nothing in them",
  async (connections) => {
    const { path, ranges, url } = await interrupted()
    const part = await open(`${path}.part`, "r+")
    await part.write("not flushed", MiB).finally(() => part.close())
    const { events } = await expectSaved(large, url, { connections, checksum: sha256(large) }, { path })
    expect(events[0]).toEqual({ completed: 4 * MiB, total: 8 * MiB, unit: "bytes" })
    expect(ranges().slice(4, 8).map(String).toSorted()).toEqual(gaps)
  }
)

it("says how far the checksum is, when it has bytes left to read at the end", async () => {
  const { path, url } = await interrupted()
  const { events } = await expectSaved(large, url, { checksum: sha256(large) }, { path })
  const messages = events.flatMap(({ message }) => message ?? [])
  expect([messages[0], messages.at(-1), events.at(-1)?.message]).toEqual([
    "checking the file: 0%",
    "checking the file: 100%",
    undefined
  ])
})

it("is resumed from another URL under its checksum", async () => {
  const options = { checksum: sha256(large), connections: 4 }
  const { path } = await interrupted(paced(large), options)
  const mirror = await serve(paced(large, { headers: { etag: undefined } }))
  await expectSaved(large, mirror.url, options, { path })
  expect(mirror.ranges()).toEqual(gaps)
})

it.each<[string, Handler, Buffer]>([
  ["has changed", paced(sample(5 * MiB, "b")), sample(5 * MiB, "b")],
  ["no longer has ranges", paced(large, { ignoreRange: true }), large]
])("is given up when the file %s", async (_, later, bytes) => {
  const { path, url } = await interrupted(later)
  await expectSaved(bytes, url, { connections: 4 }, { path })
})

describe("starts over", () => {
  const listing = (ranges: unknown) => async (path: string) =>
    writeFile(`${path}.part.json`, JSON.stringify({ ...(await recordAt(path)), ranges }))

  it.each<[string, (path: string) => Promise<unknown>]>([
    ["the part is shorter than its ranges", (path) => truncate(`${path}.part`, 5 * MiB)],
    ["the ranges are missing", listing(undefined)],
    ["the ranges are out of order", listing(written.toReversed())],
    ["a range is backward", listing([[5, 2]])],
    ["a range is negative", listing([[-5, 2]])]
  ])("when %s", async (_, damage) => {
    const { path, url } = await interrupted()
    await damage(path)
    expect((await expectSaved(large, url, {}, { path })).events[0]?.completed).toBe(0)
  })
})

it("continues the part of one connection over several connections", async () => {
  const server = await serve(file(large, { stopAfter: 2 * MiB }), gated(3, large))
  const path = join(await tempFolder(), "out")
  await fail(Http.downloadFile(server.url, path, once))
  await expectSaved(large, server.url, { connections: 3 }, { path })
  expect(server.ranges().slice(1, 4).map(String).toSorted()).toEqual([`bytes=${2 * MiB}-`, range(4, 6), range(6, 8)])
})

it("keeps what had arrived before a kill -9", async () => {
  const [server, path] = [await serveHalves(paced(large)), join(await tempFolder(), "out")]
  const { kill } = startChild(server.url, path, { connections: 4 })
  await expect.poll(async () => (await recordAt(path)).ranges, { timeout: 50_000 }).toEqual(written)
  await kill()
  const { events } = await expectSaved(large, server.url, { connections: 4 }, { path })
  expect(events[0]?.completed).toBe(4 * MiB)
})
