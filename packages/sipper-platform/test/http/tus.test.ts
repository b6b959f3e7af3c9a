import { appendFileSync, writeFileSync } from "node:fs"
import { basename, join } from "node:path"
import { Effect, type FileSystem, Schedule } from "effect"
import { HttpClient, HttpClientRequest } from "effect/http"
import { type Progress, Sipper } from "sipper"
import { Http } from "sipper-platform"
import { describe, expect, expectTypeOf, it } from "vitest"
import { nodeClient, onEachClient, quick, tempFolder } from "./clients.ts"
import { sample, serve, sha256, status } from "./server.ts"
import { type Intercept, serveTus } from "./tusServer.ts"

const bytes = sample(1_000_000)
const chunkSize = 300_000
const options = { ...quick, chunkSize }
const onDisk = async () => {
  const path = join(await tempFolder(), "in")
  writeFileSync(path, bytes)
  return path
}
/** Answers the given requests of one method with a status, or all of them. */
const answering =
  (method: string, code: number, ...counts: ReadonlyArray<number>): Intercept =>
  (request, response, count) =>
    request.method === method && (counts.length === 0 || counts.includes(count)) && status(code)(request, response)

it("needs a file system only for a path", () => {
  type Of<R> = Sipper.Sipper<
    { readonly url: string; readonly size: number },
    Progress.Progress,
    Http.TransferError,
    HttpClient.HttpClient | R
  >
  expectTypeOf(Http.uploadResumable("", new File([], "a"))).toEqualTypeOf<Of<never>>()
  expectTypeOf(Http.uploadResumable("", "a")).toEqualTypeOf<Of<FileSystem.FileSystem>>()
  expectTypeOf(Http.uploadResumable("", { path: "a" })).toEqualTypeOf<Of<FileSystem.FileSystem>>()
})

onEachClient(({ succeed }) => {
  it.each([
    ["a path", onDisk],
    ["a Blob", async () => new Blob([new Uint8Array(bytes)], { type: "text/plain" })],
    ["bytes", async () => bytes]
  ])("uploads %s in chunks, with its metadata", async (_, body) => {
    const server = await serveTus()
    const metadata = { filename: "día, 1\r\n.txt", flag: "" }
    const { events, output } = await succeed(
      Http.uploadResumable(server.endpoint, await body(), { chunkSize, metadata })
    )
    expect([await server.hashOf(output.url), output.size]).toEqual([sha256(bytes), bytes.length])
    expect(server.methods()).toBe("POST PATCH PATCH PATCH PATCH")
    expect((await server.datastore.getUpload(basename(output.url))).metadata).toEqual({ ...metadata, flag: null })
    const figures = events.map(({ completed }) => completed)
    expect(figures).toEqual([...new Set(figures)].toSorted((a, b) => a - b))
    expect(events.flatMap(({ message }) => message ?? [])).toEqual(["waiting for the server"])
  })

  it("finishes an empty file with the POST", async () => {
    const server = await serveTus()
    const { output } = await succeed(Http.uploadResumable(server.endpoint, new Blob()))
    expect([await server.hashOf(output.url), server.methods()]).toEqual([sha256(new Uint8Array()), "POST"])
  })

  it("gets through more cuts than the schedule has retries, and sends at most a chunk twice for each", async () => {
    const server = await serveTus()
    let cuts = 0
    const cutSoon = () =>
      void server.holdAfter(70_000).then((client) => {
        client.destroy()
        if (++cuts < 8) cutSoon()
      })
    cutSoon()
    const small = { retry: Schedule.spaced(20).pipe(Schedule.upTo({ times: 5 })), chunkSize: 30_000 }
    const { output } = await succeed(Http.uploadResumable(server.endpoint, await onDisk(), small))
    expect([await server.hashOf(output.url), cuts, server.of("POST").length]).toEqual([sha256(bytes), 8, 1])
    const sent = server.of("PATCH").reduce((sum, { headers }) => sum + Number(headers["content-length"]), 0)
    expect(sent).toBeLessThanOrEqual(bytes.length + cuts * small.chunkSize)
  })

  it("sends credentials to the endpoint's origin, and to no other", async () => {
    let elsewhere = false
    const server = await serveTus(undefined, {
      generateUrl: (_, { id }) => `${elsewhere ? server.directOrigin : server.origin}/files/${id}`
    })
    const request = HttpClientRequest.post(server.endpoint.replace("//", "//me:pw@"), { headers: { "x-key": "a" } })
    const upload = Sipper.transform(
      Http.uploadResumable(request, bytes),
      Effect.updateService(HttpClient.HttpClient, HttpClient.mapRequest(HttpClientRequest.setHeader("x-token", "b")))
    )
    expect((await succeed(upload)).output.url).not.toContain("pw@")
    elsewhere = true
    expect(await server.hashOf((await succeed(upload)).output.url)).toBe(sha256(bytes))
    expect(
      server.of("PATCH").map(({ headers }) => [headers.authorization, headers["x-key"], headers["x-token"]])
    ).toEqual([
      [`Basic ${btoa("me:pw")}`, "a", "b"],
      [undefined, undefined, undefined]
    ])
  })
})

describe("a resumable upload", () => {
  const { fail, succeed } = nodeClient

  it.each([
    ["a wrong offset", answering("PATCH", 409, 2), "POST PATCH PATCH HEAD PATCH PATCH PATCH"],
    ["a locked upload", answering("PATCH", 423, 1), "POST PATCH HEAD PATCH PATCH PATCH PATCH"],
    ["a busy endpoint", answering("POST", 503, 1), "POST POST PATCH PATCH PATCH PATCH"],
    ["an expiry", answering("PATCH", 410, 2), "POST PATCH PATCH POST PATCH PATCH PATCH PATCH"]
  ])("goes on after %s", async (_, intercept, methods) => {
    const server = await serveTus(intercept)
    const { output } = await succeed(Http.uploadResumable(server.endpoint, bytes, options))
    expect([await server.hashOf(output.url), server.methods()]).toEqual([sha256(bytes), methods])
  })

  it("sends its chunks over one connection", async () => {
    const server = await serveTus()
    await succeed(Http.uploadResumable(server.endpoint, bytes, options))
    expect(new Set(server.of("PATCH").map(({ socket }) => socket)).size).toBe(1)
  })

  it("halves its chunks for a proxy with a limit, unless their size was chosen", async () => {
    const server = await serveTus((q, r) => Number(q.headers["content-length"]) > 2 ** 18 && status(413)(q, r))
    const { output } = await succeed(Http.uploadResumable(server.endpoint, bytes))
    expect(await server.hashOf(output.url)).toBe(sha256(bytes))
    const sizes = server.of("PATCH").map(({ headers }) => Number(headers["content-length"]))
    expect(sizes.slice(0, 4)).toEqual([1_000_000, 2 ** 19, 2 ** 18, 2 ** 18])
    expect((await fail(Http.uploadResumable(server.endpoint, bytes, options))).message).toContain("status 413")
    const { endpoint } = await serveTus(answering("PATCH", 413))
    expect((await fail(Http.uploadResumable(endpoint, bytes))).message).toContain("status 413")
  })

  it("says so when it starts over", async () => {
    const { endpoint } = await serveTus(answering("PATCH", 410, 2))
    const { events } = await succeed(Http.uploadResumable(endpoint, bytes, options))
    expect(events.find(({ message }) => message)).toMatchObject({ completed: 0, message: "starting over" })
  })

  it("believes a server that keeps only a part of each chunk", async () => {
    let kept = Buffer.alloc(0)
    const server = await serve(status(201, { location: "/1" }), async (request, response) => {
      const body = Buffer.concat(await request.toArray())
      kept = Buffer.concat([kept.subarray(0, Number(request.headers["upload-offset"])), body.subarray(0, 250_000)])
      response.writeHead(204, { "upload-offset": kept.length }).end()
    })
    await succeed(Http.uploadResumable(server.url, bytes, options))
    expect([sha256(kept), server.requests.length]).toEqual([sha256(bytes), 5])
  })

  it("starts anew when the file changes on the way, and never completes the mixed upload", async () => {
    const [path, changed] = [await onDisk(), sample(1_000_001, "b")]
    const finished: Array<unknown> = []
    const server = await serveTus(
      ({ method }, _, count) => method === "PATCH" && count === 2 && writeFileSync(path, changed),
      { onUploadFinish: async (_, { size }) => (finished.push(size), {}) }
    )
    const { output } = await succeed(Http.uploadResumable(server.endpoint, path, options))
    expect([await server.hashOf(output.url), finished]).toEqual([sha256(changed), [changed.length]])
  })

  it("gives up on a file that keeps changing", async () => {
    const path = await onDisk()
    const server = await serveTus(({ method }) => method === "POST" && appendFileSync(path, "more"))
    expect((await fail(Http.uploadResumable(server.endpoint, path, options))).message).toContain("keeps changing")
    expect(server.of("POST")).toHaveLength(3)
  })

  it.each<[string, Intercept, string]>([
    ["loses every upload", answering("PATCH", 404), "has lost the upload 3 times"],
    ["refuses the size", answering("POST", 413), "status 413"],
    ["always finds the offset wrong", answering("PATCH", 409), "status 409"],
    ["answers the POST with a page", answering("POST", 200), "no usable Location"],
    ["answers a PATCH with a page", answering("PATCH", 200), "no usable Upload-Offset"],
    ...[
      ["0", "kept nothing"],
      ["1000000", "has 1000000 bytes, but it can have only 300000"],
      ["-1", "no usable Upload-Offset"]
    ].map(([offset, message]): [string, Intercept, string] => [
      `gives the offset ${offset}`,
      (request, response) => request.method === "PATCH" && status(204, { "upload-offset": offset })(request, response),
      message!
    ])
  ])("fails when the server %s, and names the endpoint alone", async (_, intercept, message) => {
    const { endpoint } = await serveTus(intercept)
    const error = await fail(Http.uploadResumable(endpoint, bytes, options))
    expect([error.message, error.url]).toEqual([expect.stringContaining(message), endpoint])
  })

  it.each<[object, string]>([
    [{ chunkSize: 0 }, "chunkSize"],
    [{ chunkSize: "much" }, "chunkSize"],
    [{ metadata: { "a b": "c" } }, 'key "a b"'],
    [{ metadata: { "a,b": "c" } }, 'key "a,b"'],
    [{ metadata: { a: 1 } }, "must be a string"],
    [{ metadata: "a" }, "metadata must be an object"],
    [{ checksum: sha256(bytes) }, "no checksum"]
  ])("refuses the options %j before any request", async (given, message) => {
    const server = await serve(status(500))
    expect((await fail(Http.uploadResumable(server.url, bytes, given))).message).toContain(message)
    expect(server.requests).toEqual([])
  })

  it("refuses a folder, a missing file, another body and another method", async () => {
    const [folder, { url }] = [await tempFolder(), await serve(status(500))]
    expect((await fail(Http.uploadResumable(url, folder))).message).toContain("is not a file")
    expect((await fail(Http.uploadResumable(url, `${folder}/none`))).reason._tag).toBe("File")
    expect((await fail(Http.uploadResumable(url, null as unknown as Blob))).message).toContain("must be a Blob")
    expect((await fail(Http.uploadResumable(HttpClientRequest.put(url), bytes))).message).toContain("must be a POST")
    const withBody = HttpClientRequest.bodyText(HttpClientRequest.post(url), "a")
    expect((await fail(Http.uploadResumable(withBody, bytes))).message).toContain("with no body")
  })
})
