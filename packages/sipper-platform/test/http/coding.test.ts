import zlib, { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib"
import { Effect, Stream } from "effect"
import { TestClock } from "effect/testing"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { nodeClient, once, onEachClient, onTestClock, quick } from "./clients.ts"
import { type Behaviour, file, sample, serve, sha256 } from "./server.ts"

const text = Buffer.from(sample(150_000).toString("hex"))
const zipped = gzipSync(text)
const coded = (coding: string, body: Buffer, behaviour: Behaviour = {}) =>
  file(body, { ...behaviour, headers: { "content-encoding": coding } })

const hasZstd = "createZstdDecompress" in zlib

onEachClient(({ fail, succeed, watch }, client) => {
  it.each([
    ["gzip", zipped],
    ["X-GZIP", zipped],
    ["gzip", Buffer.concat([gzipSync(text.subarray(0, 99)), gzipSync(text.subarray(99))])],
    ["deflate", deflateSync(text)],
    ["deflate", deflateRawSync(text)],
    ["br", brotliCompressSync(text)],
    ["deflate, gzip", gzipSync(deflateSync(text))],
    ["identity", text],
    ["gzip, identity", zipped],
    ["identity,, gzip,", zipped],
    ["gzip,aws-chunked", zipped],
    ["UTF-8, br", brotliCompressSync(text)],
    ["UTF-8", text],
    ["text/plain; charset=utf-8", text],
    ["constructor", text]
  ])("undoes the coding %s, and never takes the coded length for the total", async (coding, body) => {
    const server = await serve(coded(coding, body))
    const { events, output } = await succeed(Http.download(server.url, { checksum: sha256(text) }))
    expect(sha256(output.body)).toBe(sha256(text))
    expect(events.filter(({ total }) => total !== undefined && total !== text.length)).toEqual([])
  })

  it("leaves a gzip file as it is, coded in transit or not", async () => {
    for (const handler of [file(zipped), coded("gzip", gzipSync(zipped))]) {
      expect(sha256((await succeed(Http.download((await serve(handler)).url))).output.body)).toBe(sha256(zipped))
    }
  })

  it("starts a coded body over after a cut", async () => {
    const server = await serve(coded("gzip", zipped, { stopAfter: 50_000 }), coded("gzip", zipped))
    expect(sha256((await succeed(Http.download(server.url, quick))).output.body)).toBe(sha256(text))
    expect(server.ranges()).toEqual([undefined, undefined])
  })

  it("counts decoded bytes against maxBytes", async () => {
    const server = await serve(coded("gzip", gzipSync(Buffer.alloc(20_000_000))))
    expect((await fail(Http.download(server.url, { maxBytes: 100_000 }))).reason._tag).toBe("TooLarge")
  })

  it("resumes a body whose label names no coding", async () => {
    const server = await serve(
      coded("none", text, { stopAfter: 1000, cutWhen: () => running.reached(1000) }),
      coded("none", text)
    )
    const running: ReturnType<typeof watch<Http.Reply, unknown>> = watch(Http.download(server.url, quick))
    expect(await running.result).toMatchObject({ success: { body: new Uint8Array(text) } })
    expect(server.ranges()).toEqual([undefined, "bytes=1000-"])
  })

  it.skipIf(client === "fetch").each([
    ["gzip", text],
    ["gzip, gzip", zipped]
  ])("passes over a label in %j that the bytes contradict", async (coding, body) => {
    const { output } = await succeed(Http.download((await serve(coded(coding, body))).url))
    expect(sha256(output.body)).toBe(sha256(text))
  })

  it.each(["compress", "xz, gzip"])("refuses the coding %s", async (coding) => {
    const server = await serve(coded(coding, zipped))
    expect((await fail(Http.download(server.url))).message).toContain(`cannot undo the content coding "${coding}"`)
  })

  it("undoes zstd where the runtime has it, and otherwise refuses it", async () => {
    // One frame, with one block that repeats the letter a five times.
    const server = await serve(coded("zstd", Buffer.from("28b52ffd20052b000061", "hex")))
    if (hasZstd) expect(Buffer.from((await succeed(Http.download(server.url))).output.body).toString()).toBe("aaaaa")
    else expect((await fail(Http.download(server.url))).message).toContain('cannot undo the content coding "zstd"')
  })

  it.runIf(hasZstd).each(["/file", "/a.tar.zst"])("undoes zstd once on %s, which is itself zstd", async (path) => {
    const inner = zlib.zstdCompressSync(text)
    const { origin } = await serve(coded("zstd", zlib.zstdCompressSync(inner)))
    expect(sha256((await succeed(Http.download(origin + path))).output.body)).toBe(sha256(inner))
  })

  // On fetch, the reader waits for the client's own decoder when the clock jumps.
  it.skipIf(client === "fetch")("does not take a slow reader of a small coded body for a stall", async () => {
    const server = await serve(coded("gzip", gzipSync(Buffer.alloc(10_000_000))))
    let reads = 0
    const read = Stream.runForEach(() => (reads++ === 0 ? TestClock.adjust("1 hour") : Effect.void))
    await succeed(onTestClock(Http.downloadWith(server.url, read, once)))
  })

  it("refuses a transfer coding, which no client undoes", async () => {
    const headers = { "content-length": undefined, "transfer-encoding": "gzip, chunked" }
    const server = await serve(file(zipped, { headers }))
    expect((await fail(Http.download(server.url))).message).toContain('cannot undo the transfer coding "gzip"')
  })

  it("fails on damaged gzip data", async () => {
    const server = await serve(coded("gzip", Buffer.from(zipped).fill(7, 5000, 5100)))
    // Node 20's fetch loses the decoder's error, and its body then never ends.
    const hangs = client === "fetch" && process.versions.node.startsWith("20.")
    const error = await fail(Http.download(server.url, { ...once, idleTimeout: hangs ? 1000 : undefined }))
    expect(error.reason._tag).toMatch(hangs ? /Stalled|InvalidResponse/ : /InvalidResponse/)
  })

  it("notices gzip data that ends early inside a whole response; on fetch, by the checksum", async () => {
    const server = await serve(coded("gzip", zipped.subarray(0, 50_000)))
    const error = await fail(Http.download(server.url, { ...once, checksum: sha256(text) }))
    expect(error.reason._tag).toBe(client === "fetch" ? "Checksum" : "Cut")
  })
})

describe.runIf(hasZstd)("zstd", () => {
  const frame = (bytes: Buffer, params = {}) => zlib.zstdCompressSync(bytes, { params })
  const skippable = Buffer.from("5a2a4d1803000000616263", "hex")
  const frames = () => [
    skippable,
    frame(text.subarray(0, 10), { [zlib.constants.ZSTD_c_checksumFlag]: 1 }),
    frame(Buffer.alloc(0)),
    frame(text.subarray(10, 1000), { [zlib.constants.ZSTD_c_contentSizeFlag]: 0 }),
    frame(text.subarray(1000))
  ]

  it.each([1, 7, Infinity])("is decoded across frames, when the first bytes come %d at a time", async (step) => {
    const body = Buffer.concat(frames())
    const server = await serve(async (_, response) => {
      response.writeHead(200, { "content-encoding": "zstd" })
      let at = 0
      for (; at + step < 100; at += step)
        await new Promise((sent) => response.write(body.subarray(at, at + step), sent))
      response.end(body.subarray(at))
    })
    expect(sha256((await nodeClient.succeed(Http.download(server.url))).output.body)).toBe(sha256(text))
  })

  it.each([2, 20, 100_000, -1])("is a cut when it ends at byte %i of a whole response", async (end) => {
    const server = await serve(coded("zstd", Buffer.concat(frames()).subarray(0, end)))
    expect((await nodeClient.fail(Http.download(server.url, once))).reason._tag).toBe("Cut")
  })
})

describe("codings that decode to nothing", () => {
  const times = (bytes: Buffer, count: number) => Buffer.concat(Array.from({ length: count }, () => bytes))
  // A gzip stream may have any number of members, and these are empty: 18 GB of them in all.
  const empty = times(gzipSync(""), 10_000)
  const stacked = gzipSync(times(gzipSync(times(gzipSync(empty), 300)), 300))

  it.each([
    [1000, "TooLarge"],
    [undefined, "InvalidResponse"]
  ])("are given up, under a maxBytes of %s, as %s", async (maxBytes, tag) => {
    const server = await serve(coded("gzip, gzip, gzip, gzip", stacked))
    expect((await nodeClient.fail(Http.download(server.url, { maxBytes }))).reason._tag).toBe(tag)
  })

  it.runIf(hasZstd)("are given up as empty zstd frames too", async () => {
    const server = await serve(coded("zstd, gzip", gzipSync(times(Buffer.from("502a4d1800000000", "hex"), 100_000))))
    expect((await nodeClient.fail(Http.download(server.url))).message).toContain("decodes to almost nothing")
  })

  it("are told from a large body that does not compress", async () => {
    const noise = sample(6_000_000)
    const server = await serve(coded("gzip, gzip", gzipSync(gzipSync(noise, { level: 0 }), { level: 0 })))
    expect(sha256((await nodeClient.succeed(Http.download(server.url))).output.body)).toBe(sha256(noise))
  })
})
