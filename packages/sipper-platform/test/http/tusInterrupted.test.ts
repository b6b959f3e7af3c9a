import { basename } from "node:path"
import { Schedule } from "effect"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { nodeClient, once, onEachClient, quick } from "./clients.ts"
import { type Handler, sample, serve, sha256, status } from "./server.ts"
import { serveTus } from "./tusServer.ts"

/** More than the sockets of a loopback connection hold, so that an early answer finds the client still sending. */
const large = sample(2 ** 24)
const small = large.subarray(0, 1000)

/** An error as tusd writes it. */
const tusd =
  (code: number, text: string): Handler =>
  (_, response) =>
    response.writeHead(code, { "content-type": "text/plain; charset=utf-8" }).end(text)

const interrupted = tusd(400, "ERR_UPLOAD_INTERRUPTED: upload has been interrupted by another request\n")

/** A tus server that keeps what it has read of a PATCH. It leaves the first `times` to `end`, after their first bytes. */
const serveEnding = async (times: number, end: (kept: number) => Handler) => {
  const kept: Array<Buffer> = []
  const size = () => kept.reduce((sum, { length }) => sum + length, 0)
  let patches = 0
  const server = await serve(status(201, { location: "/1" }), (request, response) => {
    const sendOffset = () => response.writeHead(204, { "upload-offset": size() }).end()
    if (request.method === "HEAD") return sendOffset()
    if (Number(request.headers["upload-offset"]) !== size()) return response.writeHead(409).end()
    if (++patches > times) return request.on("data", (chunk: Buffer) => kept.push(chunk)).on("end", sendOffset)
    return request.once("data", (chunk: Buffer) => (kept.push(chunk), end(size())(request.pause(), response)))
  })
  const methods = () => server.requests.map(({ method }) => method).join(" ")
  return { url: server.url, methods, hash: () => sha256(Buffer.concat(kept)) }
}

const early =
  (offset: number): Handler =>
  (_, response) =>
    response.writeHead(204, { "upload-offset": offset }).end()

onEachClient(({ fail, succeed }) => {
  it("goes on when a HEAD from elsewhere ends its PATCH on a real server", async () => {
    const server = await serveTus()
    const content = large.subarray(0, 2 ** 22)
    // The limiter keeps the client from handing over the whole chunk before the answer comes.
    const limiter = await nodeClient.run(Http.makeLimiter(2 ** 22))
    const monitor = server.holdAfter(200_000).then(async () => {
      const path = () => server.of("PATCH")[0]?.url ?? ""
      const stored = async () => (await server.datastore.getUpload(basename(path()))).offset
      await expect.poll(stored, { timeout: 30_000, interval: 5 }).toBeGreaterThan(0)
      return fetch(`${server.directOrigin}${path()}`, { method: "HEAD", headers: { "tus-resumable": "1.0.0" } })
    })
    const { output } = await succeed(Http.uploadResumable(server.endpoint, content, { ...quick, limiter }))
    expect([await server.hashOf(output.url), server.of("POST").length]).toEqual([sha256(content), 1])
    expect(server.of("PATCH")[1]?.headers["upload-offset"]).toBe((await monitor).headers.get("upload-offset"))
  })

  it("goes on from the offset of an early success, without using up a retry", async () => {
    const server = await serveEnding(2, early)
    await succeed(Http.uploadResumable(server.url, large, once))
    expect([server.hash(), server.methods()]).toEqual([sha256(large), "POST PATCH PATCH PATCH"])
  })

  it("gets through more of tusd's interruptions than the schedule has retries", async () => {
    const server = await serveEnding(3, () => interrupted)
    await succeed(Http.uploadResumable(server.url, large, { retry: Schedule.recurs(1) }))
    expect([server.hash(), server.methods()]).toEqual([sha256(large), `POST ${"PATCH HEAD ".repeat(3)}PATCH`])
  })

  it.each([large.length, large.length - 1])("does not believe an early success with %i bytes", async (offset) => {
    const { url } = await serveEnding(1, () => early(offset))
    expect((await fail(Http.uploadResumable(url, large, quick))).message).toContain("but it can have only")
  })
})

describe("an interrupted upload", () => {
  const { fail, succeed } = nodeClient

  it.each([
    ["an early success", early(0), "kept nothing"],
    ["an error", interrupted, "status 400 ERR_UPLOAD_INTERRUPTED"]
  ])("ends when %s never brings it further", async (_, handler, message) => {
    const server = await serveTus((request, response) => request.method === "PATCH" && handler(request, response))
    expect((await fail(Http.uploadResumable(server.endpoint, large, quick))).message).toContain(message)
    expect(server.of("PATCH")).toHaveLength(4)
  })

  it.each([
    [400, "ERR_UPLOAD_INTERRUPTED"],
    [400, "ERR_UNEXPECTED_EOF: server expected to receive more bytes\n"],
    [400, "Request aborted due to lock acquired"],
    [500, "ERR_READ_TIMEOUT: timeout while reading request body\n"]
  ])("is finished, and not rejected, if the server has every byte after %i %j", async (code, text) => {
    const server = await serveEnding(1, () => tusd(code, text))
    await succeed(Http.uploadResumable(server.url, small, quick))
    expect([server.hash(), server.methods()]).toEqual([sha256(small), "POST PATCH HEAD"])
  })

  it("fails at once when the server has stopped it on purpose", async () => {
    const server = await serveEnding(1, () => tusd(400, "ERR_UPLOAD_STOPPED: upload has been stopped by server\n"))
    const { reason } = await fail(Http.uploadResumable(server.url, large, quick))
    expect([reason, server.methods()]).toEqual([
      { _tag: "Status", status: 400, code: "ERR_UPLOAD_STOPPED" },
      "POST PATCH HEAD"
    ])
  })
})
