import { readdir } from "node:fs/promises"
import type { OutgoingHttpHeaders } from "node:http"
import { join } from "node:path"
import { crc32, gzipSync } from "node:zlib"
import { Stream } from "effect"
import { HttpClientRequest } from "effect/http"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { createCrc, type Crc } from "../../src/internal/shared/hash/crc.ts"
import { expectSaved, nodeClient, once, onEachClient, quick, tempFolder } from "./clients.ts"
import { gated, large, MiB, paced } from "./rangeServer.ts"
import { base64Of, file, type Handler, sample, serve, sha256, status } from "./server.ts"

const [bytes, other] = [sample(100_000), sample(100_000, "b")]
const hexOf = (name: Crc, ...pieces: Array<Uint8Array>) => {
  const crc = createCrc(name)
  for (const piece of pieces) crc.update(piece)
  return crc.digest()
}
const crcOf = (name: Crc, of: Buffer) => Buffer.from(hexOf(name, of), "hex").toString("base64")

type Form = (of: Buffer) => OutgoingHttpHeaders
const reprDigest: Form = (of) => ({ "repr-digest": `unixsum=:AAA=:, sha-256=:${base64Of("sha256", of)}:` })
const contentMd5: Form = (of) => ({ "content-md5": base64Of("md5", of) })
const google: Form = (of) => ({ "x-goog-hash": [`crc32c=${crcOf("crc32c", of)}`, `md5=${base64Of("md5", of)}`] })
const forms: Record<string, Form> = {
  "Repr-Digest": reprDigest,
  "Content-Digest": (of) => ({ "content-digest": `sha-512=:${base64Of("sha512", of)}:` }),
  Digest: (of) => ({ digest: `SHA=${base64Of("sha1", of)}` }),
  "Digest in hex": (of) => ({ digest: `SHA-256=${sha256(of).slice(7).toUpperCase()}` }),
  "Content-MD5": contentMd5,
  "Azure's header": (of) => ({ "x-ms-blob-content-md5": base64Of("md5", of) }),
  "x-goog-hash": (of) => ({ ...google(of), "x-goog-stored-content-encoding": "identity" }),
  "x-goog-hash of a composite": (of) => ({ "x-goog-hash": `crc32c=${crcOf("crc32c", of)}` }),
  "S3's SHA-256": (of) => ({ "x-amz-checksum-sha256": base64Of("sha256", of) }),
  "S3's CRC-32": (of) => ({ "x-amz-checksum-crc32": crcOf("crc32", of) }),
  "S3's CRC-64 of an object in parts": (of) => ({
    "x-amz-checksum-crc64nvme": crcOf("crc64nvme", of),
    "x-amz-checksum-type": "FULL_OBJECT",
    etag: '"0cc175b9c0f1b6a831c399e269772661-3"'
  })
}

it("computes each CRC as the catalogue of their check values has it, in pieces of any size", () => {
  const text = Buffer.from("123456789")
  const names = ["crc32", "crc32c", "crc64nvme"] as const
  expect(names.map((name) => hexOf(name, text))).toEqual(["cbf43926", "e3069283", "ae8b14860a799888"])
  expect(Number.parseInt(hexOf("crc32", bytes), 16)).toBe(crc32(bytes))
  const pieces = [0, 1, 8, 21, 99_999].map((start, index, all) => bytes.subarray(start, all[index + 1]))
  for (const name of names) expect(hexOf(name, ...pieces)).toBe(hexOf(name, bytes))
})

onEachClient((client) => {
  it.each(Object.entries(forms))("holds a file to the hash in %s", async (_, form) => {
    await expectSaved(bytes, (await serve(file(bytes, { headers: form(bytes) }))).url, once, { client })
    const { url } = await serve(file(other, { headers: form(bytes) }))
    const folder = await tempFolder()
    const errors = [
      await client.fail(Http.downloadFile(url, join(folder, "out"))),
      await client.fail(Http.download(url)),
      await client.fail(Http.downloadWith(url, Stream.runDrain))
    ]
    expect(errors.map(({ reason }) => reason._tag)).toEqual(["Checksum", "Checksum", "Checksum"])
    expect([errors[0]?.message, await readdir(folder)]).toEqual([expect.stringContaining("the server stated"), []])
  })

  it("holds a file to the hash on Hugging Face's redirect, also when it comes compressed", async () => {
    const through = async (store: Handler) => {
      const headers = { location: (await serve(store)).url, "x-linked-etag": `"${sha256(bytes).slice(7)}"` }
      return (await serve(status(302, headers))).url
    }
    const packed = (of: Buffer) => file(gzipSync(of), { headers: { "content-encoding": "gzip" } })
    for (const send of [file, packed]) {
      await client.succeed(Http.download(await through(send(bytes))))
      expect((await client.fail(Http.download(await through(send(other))))).reason).toMatchObject({
        expected: sha256(bytes),
        actual: sha256(other)
      })
    }
  })

  const packed = gzipSync(bytes)
  const gzip = { "content-encoding": "gzip" }
  const s3 = { "x-amz-checksum-sha256": base64Of("sha256", other) }

  it.each<[string, OutgoingHttpHeaders, Buffer?, number?]>([
    ["of the coded bytes", { ...reprDigest(packed), ...gzip }, packed],
    ["that a CDN kept when it compressed", { ...contentMd5(bytes), ...gzip }, packed],
    ["that a CDN kept when it unpacked", { ...contentMd5(packed), etag: 'W/"1"', "content-length": undefined }],
    ["that a proxy kept, and warns of", { ...reprDigest(other), warning: '214 proxy "Transformation Applied"' }],
    ["on a proxy's 203", reprDigest(other), bytes, 203],
    ["of what Google stores compressed", { ...google(packed), "x-goog-stored-content-encoding": "gzip" }],
    ["of an object of another size", { ...google(packed), "x-goog-stored-content-length": 7 }],
    ["of S3's parts, with their number", { "x-amz-checksum-crc32": `${crcOf("crc32", other)}-7` }],
    ["of S3's parts, by its type", { ...s3, "x-amz-checksum-type": "COMPOSITE" }],
    ["of S3's parts, by its tag", { ...s3, etag: '"0cc175b9c0f1b6a831c399e269772661-3"' }],
    ["of the file that a pointer links to", { "x-linked-etag": `"${sha256(other).slice(7)}"` }],
    ["of the wrong length", { "content-md5": base64Of("sha1", other), "repr-digest": "sha-256=:AAAA:" }],
    ["that is not one", { "content-md5": "null", digest: "sha-256", "x-goog-hash": "", "repr-digest": "=,;" }],
    ["by an unknown algorithm", { digest: `blake3=${base64Of("sha256", other)}` }]
  ])("is not failed by a hash %s", async (_, headers, body = bytes, code = 200) => {
    await expectSaved(bytes, (await serve(file(body, { headers, status: code }))).url, once, { client })
  })
})

const { fail, succeed } = nodeClient

it("is not failed by the hash of a redirect's own body, or by git's id of a small file", async () => {
  const headers = { location: "/next", ...contentMd5(other), "x-linked-etag": `"${"a".repeat(40)}"` }
  await expectSaved(bytes, (await serve(status(307, headers), file(bytes))).url, once)
})

it("is not failed by a hash of a coding that a proxy has undone", async () => {
  const headers = { ...contentMd5(gzipSync(bytes)), "content-encoding": "gzip" }
  await expectSaved(bytes, (await serve(file(bytes, { headers }))).url, once)
})

it("is not failed by the hash of what a request has stored", async () => {
  const { url } = await serve(
    status(201, { ...contentMd5(bytes), "content-length": 0 }),
    file(other, { headers: google(bytes) })
  )
  const outputs = [await succeed(Http.download(HttpClientRequest.put(url))), await succeed(Http.upload(url, sample(9)))]
  expect(outputs.map(({ output }) => output.status)).toEqual([201, 200])
})

it("checks an archive that keeps its coding, and does not unpack it to get past a wrong hash", async () => {
  const headers = { ...google(gzipSync(bytes)), "content-encoding": "gzip", "x-goog-stored-content-encoding": "gzip" }
  const { origin } = await serve(file(gzipSync(bytes), { headers }), file(gzipSync(other), { headers }))
  expect(sha256((await succeed(Http.download(`${origin}/a.tgz`))).output.body)).toBe(sha256(gzipSync(bytes)))
  expect((await fail(Http.download(`${origin}/a.tgz`))).reason._tag).toBe("Checksum")
})

it("takes the caller's checksum over a stale hash", async () => {
  await expectSaved(bytes, (await serve(file(bytes, { headers: contentMd5(other) }))).url, { checksum: sha256(bytes) })
})

it("checks the hash beside the one that revalidation takes", async () => {
  const path = join(await tempFolder(), "out")
  for (const form of [contentMd5, reprDigest]) {
    const { url } = await serve(
      file(other, { headers: form(bytes) }),
      file(bytes, { headers: form(bytes) }),
      status(304)
    )
    const download = Http.downloadFile(url, path, { ifExists: "revalidate" })
    expect((await fail(download)).reason._tag).toBe("Checksum")
    await succeed(download)
    expect((await succeed(download)).output.cached).toBe(true)
  }
})

describe("a file that changes under one tag", () => {
  const pinned = (of: Buffer, headers: OutgoingHttpHeaders, stopAfter?: number) =>
    file(of, { headers: { etag: '"pinned"', ...headers }, ...(stopAfter && { stopAfter }) })
  const onWhole: Handler = (request, response) =>
    pinned(other, request.headers.range ? {} : contentMd5(other))(request, response)

  describe.each<[string, OutgoingHttpHeaders, Handler]>([
    ["every response", reprDigest(bytes), pinned(other, reprDigest(other))],
    ["only a whole response", contentMd5(bytes), onWhole],
    ["only the later responses", {}, pinned(other, reprDigest(other))]
  ])("with a hash on %s", (_, first, later) => {
    const stage = () => serve(pinned(bytes, first, 70_000), later)

    it("is fetched anew after a cut", async () => {
      await expectSaved(other, (await stage()).url, quick)
      expect(sha256((await succeed(Http.download((await stage()).url, quick))).output.body)).toBe(sha256(other))
    })

    it("is fetched anew by the next run", async () => {
      const [{ url }, path] = [await stage(), join(await tempFolder(), "out")]
      await fail(Http.downloadFile(url, path, once))
      await expectSaved(other, url, once, { path })
    })
  })

  it("fails a stream", async () => {
    const { url } = await serve(pinned(bytes, reprDigest(bytes), 70_000), pinned(other, reprDigest(other)))
    expect((await fail(Http.downloadWith(url, Stream.runDrain, quick))).reason._tag).toBe("Changed")
  })

  it("fails a stream whose first bytes were wrong, though the file that starts over is right", async () => {
    const again = file(bytes, { headers: { etag: '"pinned"', ...reprDigest(bytes) }, ignoreRange: true })
    const { url } = await serve(pinned(other, reprDigest(bytes), 70_000), again)
    expect((await fail(Http.downloadWith(url, Stream.runDrain, quick))).reason._tag).toBe("Changed")
  })

  it("is fetched anew when its connections have brought two versions", async () => {
    const next = sample(8 * MiB, "b")
    const etag = '"pinned"'
    const server = await serve(paced(large, { headers: { etag, ...contentMd5(large) } }), (request, response) =>
      paced(next, { headers: { etag, ...(request.headers.range ? {} : contentMd5(next)) } })(request, response)
    )
    await expectSaved(next, server.url, { connections: 4 })
  })
})

describe("a good file in slices", () => {
  const ofSlice: Handler = (request, response) => {
    const from = Number(/\d+/.exec(request.headers.range ?? "")?.[0] ?? 0)
    file(bytes, { headers: contentMd5(bytes.subarray(from)) })(request, response)
  }

  it.each<[string, Handler]>([
    ["the slice", ofSlice],
    ["the file", file(bytes, { headers: contentMd5(bytes) })]
  ])("is resumed when a slice has the Content-MD5 of %s", async (_, later) => {
    const server = await serve(file(bytes, { headers: contentMd5(bytes), stopAfter: 70_000 }), later)
    await expectSaved(bytes, server.url, quick)
    expect(server.ranges()).toEqual([undefined, "bytes=70000-"])
  })

  it("is resumed when only a slice has a Content-MD5, which is the file's", async () => {
    const server = await serve(file(bytes, { stopAfter: 70_000 }), file(bytes, { headers: contentMd5(bytes) }))
    await expectSaved(bytes, server.url, quick)
    expect(server.requests).toHaveLength(2)
  })

  it("is fetched anew when a slice does not have its own hash", async () => {
    const etag = '"1"'
    const damaged = file(other, { headers: { etag, ...contentMd5(bytes.subarray(70_000)) } })
    const server = await serve(
      file(bytes, { headers: { etag }, stopAfter: 70_000 }),
      damaged,
      file(bytes, { headers: { etag } })
    )
    await expectSaved(bytes, server.url, quick)
  })

  it("is split, and asked for only once", async () => {
    const server = await serve(gated(2, large, { headers: google(large) }))
    await expectSaved(large, server.url, { connections: 2 })
    expect(server.ranges()).not.toContain(undefined)
  })
})

describe("with no validator", () => {
  const headers = { etag: undefined, ...reprDigest(bytes) }
  const stage = (later = file(bytes, { headers })) => serve(file(bytes, { headers, stopAfter: 70_000 }), later)

  it("the hash lets a download resume, in the next run too", async () => {
    const [retried, rerun, path] = [await stage(), await stage(), join(await tempFolder(), "out")]
    await expectSaved(bytes, retried.url, quick)
    await fail(Http.downloadFile(rerun.url, path, once))
    await expectSaved(bytes, rerun.url, once, { path })
    for (const { ranges } of [retried, rerun]) expect(ranges()).toEqual([undefined, "bytes=70000-"])
  })

  it("another hash, or none, starts it over", async () => {
    for (const now of [reprDigest(other), {}]) {
      await expectSaved(other, (await stage(file(other, { headers: { etag: undefined, ...now } }))).url, quick)
    }
  })
})

it.each([{ headers: { "x-amz-checksum-mode": "ENABLED" } }, { urlParams: { "X-Amz-Checksum-Mode": "ENABLED" } }])(
  "gets the hash that it asks S3 for with %j, over several connections too",
  async (asked) => {
    const { url } = await serve((request, response) => {
      const hash = request.headers.range ? {} : { "x-amz-checksum-sha256": base64Of("sha256", bytes) }
      file(other, { headers: hash })(request, response)
    })
    const request = HttpClientRequest.get(url, asked)
    const download = Http.downloadFile(request, join(await tempFolder(), "out"), { connections: 4 })
    expect((await fail(download)).reason._tag).toBe("Checksum")
  }
)
