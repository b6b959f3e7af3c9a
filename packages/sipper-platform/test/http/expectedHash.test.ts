// A hash that was stated once holds for some later responses, and not for others.
import type { OutgoingHttpHeaders } from "node:http"
import { join } from "node:path"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { expectSaved, nodeClient, once, quick, tempFolder } from "./clients.ts"
import { base64Of, file, type Handler, redirect, sample, serve, status } from "./server.ts"

const { fail } = nodeClient
const [bytes, other] = [sample(100_000), sample(100_000, "b")]
const md5 = (of: Buffer) => ({ "content-md5": base64Of("md5", of) })
const tag = { etag: '"1"' }

/** Fails a first run, and gives the path of its part. */
const partOf = async (url: string) => {
  const path = join(await tempFolder(), "out")
  await fail(Http.downloadFile(url, path, once))
  return path
}

describe("when the file is fetched again", () => {
  const stage = () =>
    serve(file(other, { headers: { ...tag, ...md5(bytes) }, stopAfter: 70_000 }), file(other, { headers: tag }))

  it("it holds under the same tag", async () => {
    expect((await fail(Http.download((await stage()).url, quick))).reason._tag).toBe("Checksum")
  })

  it("it holds in a later run", async () => {
    const { url } = await stage()
    expect((await fail(Http.downloadFile(url, await partOf(url)))).reason._tag).toBe("Checksum")
  })

  it("it does not hold for another file of the same date", async () => {
    const date = { etag: undefined, "last-modified": "Sun, 06 Nov 1994 08:49:37 GMT" }
    const first = await serve(file(bytes, { headers: { ...date, ...md5(bytes) }, stopAfter: 70_000 }))
    const second = await serve(file(other, { headers: date }))
    await expectSaved(other, (await serve(redirect(first.url), redirect(second.url))).url, quick)
  })
})

describe.each([
  ["no hash", {}],
  ["a hash of its own", md5(other)]
])("a stale mirror with %s", (_, headers) => {
  const mirrors = async () => [(await serve(file(other, { headers }))).url, (await serve(file(bytes))).url]

  it("is passed over", async () => {
    const { url } = await serve(file(other, { headers: md5(bytes) }))
    await expectSaved(bytes, url, { mirrors: await mirrors() })
  })

  it("is passed over in a later run", async () => {
    const { url } = await serve(file(bytes, { headers: md5(bytes), stopAfter: 70_000 }), status(404))
    await expectSaved(bytes, url, { mirrors: await mirrors() }, { path: await partOf(url) })
  })
})

it("a mirror's hash does not hold for the first source", async () => {
  const { url } = await serve(status(503), file(bytes))
  const mirror = await serve(file(other, { headers: md5(other), stopAfter: 70_000 }), status(404))
  await expectSaved(bytes, url, { ...quick, mirrors: [mirror.url] })
})

describe("from a server that caps its slices", () => {
  const sliced =
    (of: Buffer, headersOf: (start: number, end: number) => OutgoingHttpHeaders): Handler =>
    (request, response) => {
      const start = Number(/\d+/.exec(request.headers.range ?? "")?.[0] ?? 0)
      const end = start + 40_000
      file(of, { slice: () => [start, end], headers: { ...tag, ...headersOf(start, end) } })(request, response)
    }
  const ofSlice = (start: number, end: number) => md5(bytes.subarray(start, end))

  it("a later run does not keep a damaged slice", async () => {
    const { url } = await serve(sliced(other, ofSlice), status(503), sliced(bytes, ofSlice))
    await expectSaved(bytes, url, once, { path: await partOf(url) })
  })

  it("a later run keeps a good slice that had the whole file's hash", async () => {
    const good = sliced(bytes, () => md5(bytes))
    const server = await serve(good, status(503), good)
    await expectSaved(bytes, server.url, once, { path: await partOf(server.url) })
    expect(server.ranges()).toEqual([undefined, "bytes=40000-", "bytes=40000-", "bytes=80000-"])
  })

  it("a hash on a slice that a proxy has changed is ignored", async () => {
    const { url } = await serve(sliced(bytes, () => ({ warning: '214 proxy "Transformed"', ...md5(other) })))
    await expectSaved(bytes, url, once)
  })
})
