import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { once, onEachClient, quick } from "./clients.ts"
import { type Behaviour, file, sample, serve, sha256 } from "./server.ts"

const text = Buffer.from(sample(150_000).toString("hex"))
const zipped = gzipSync(text)
const coded = (coding: string, body: Buffer, behaviour: Behaviour = {}) =>
  file(body, { ...behaviour, headers: { "content-encoding": coding } })

onEachClient(({ fail, succeed }, client) => {
  it.each([
    ["gzip", zipped],
    ["X-GZIP", zipped],
    ["gzip", Buffer.concat([gzipSync(text.subarray(0, 99)), gzipSync(text.subarray(99))])],
    ["deflate", deflateSync(text)],
    ["deflate", deflateRawSync(text)],
    ["br", brotliCompressSync(text)],
    ["deflate, gzip", gzipSync(deflateSync(text))],
    ["identity", text]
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

  it.each(["compress", "zstd", "gzip, rot13"])("refuses the coding %s", async (coding) => {
    const server = await serve(coded(coding, zipped))
    expect((await fail(Http.download(server.url))).message).toContain(`cannot undo the content coding "${coding}"`)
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
