import type { OutgoingHttpHeaders } from "node:http"
import { join } from "node:path"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { expectSaved, nodeClient, once, onEachClient, onTestClock, quick, tempFolder } from "./clients.ts"
import { digest, file, type Handler, sample, serve, sha256 } from "./server.ts"
import { serveTus } from "./tusServer.ts"

const bytes = sample(10_000)
const xml = { "content-type": "application/xml" }
const errorOf = (code: string) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n<Error><Code>${code}</Code><Message>secret</Message></Error>`

const answer =
  (status: number, body: string, headers: OutgoingHttpHeaders = xml): Handler =>
  (_, response) =>
    response.writeHead(status, headers).end(body)

/** Sends the start of a body, and no end. */
const unfinished =
  (start: string, headers: OutgoingHttpHeaders = xml): Handler =>
  (_, response) =>
    response.writeHead(403, headers).write(start)

const timedOut = answer(400, errorOf("RequestTimeout"))

onEachClient((client) => {
  const { fail, succeed, watch } = client

  it("names a store's code, and nothing else that it says", async () => {
    const server = await serve(answer(400, errorOf("ExpiredToken")))
    const error = await fail(Http.download(server.url, quick))
    expect(error.reason).toEqual({ _tag: "Status", status: 400, code: "ExpiredToken" })
    expect([error.message, server.requests.length]).toEqual([`status 400 ExpiredToken (${server.url})`, 1])
  })

  it("repeats an upload that a store times out while its body is being sent", async () => {
    const large = sample(2 ** 23)
    const midway: Handler = (request, response) => request.once("data", () => timedOut(request.pause(), response))
    const { url } = await serve(midway, digest)
    const { events, output } = await succeed(Http.upload(url, large, quick))
    expect(new TextDecoder().decode(output.body)).toBe(sha256(large))
    expect(events.map(({ message }) => message)).toContain("retrying: status 400")
  })

  it("repeats a chunk of a tus upload", async () => {
    const server = await serveTus((q, r, count) => q.method === "PATCH" && count === 1 && timedOut(q, r))
    const { output } = await succeed(Http.uploadResumable(server.endpoint, bytes, quick))
    expect(await server.hashOf(output.url)).toBe(sha256(bytes))
  })

  it("keeps the partial file when a range gets a temporary 400", async () => {
    const path = join(await tempFolder(), "out")
    const cut = file(bytes, { stopAfter: 1000, cutWhen: () => first.reached(1000) })
    const server = await serve(cut, timedOut, timedOut, timedOut, timedOut, file(bytes))
    const first: ReturnType<typeof watch<unknown, unknown>> = watch(Http.downloadFile(server.url, path, once))
    await first.result
    expect((await fail(Http.downloadFile(server.url, path, once))).message).toContain("400 RequestTimeout")
    await expectSaved(bytes, server.url, quick, { client, path })
    expect(server.ranges()).toEqual([undefined, ...Array(5).fill("bytes=1000-")])
  })

  it.each<[string, Handler]>([
    ["is cut", (_, response) => response.writeHead(403, xml).write("<Error><Code>Acc", () => response.destroy())],
    ["stalls", unfinished("<Error><Code>Acc")],
    ["is empty", answer(403, "", { ...xml, "content-length": 0 })]
  ])("gives the status when the body %s", async (_, handler) => {
    const server = await serve(handler)
    expect((await fail(Http.download(server.url, { idleTimeout: 500 }))).reason).toEqual({
      _tag: "Status",
      status: 403
    })
    await server.allClosed()
  })
})

describe("an error's code", () => {
  // On this clock no wait ends, so a body that is read too far would hang the test.
  const reasonOf = async (handler: Handler) =>
    (await nodeClient.fail(onTestClock(Http.download((await serve(handler)).url, once)))).reason

  it.each(["RequestTimeout", "IncompleteBody", "ClientDisconnect", "SlowDown"])("%s is retried", async (code) => {
    const { url } = await serve(answer(400, errorOf(code)), file(bytes))
    expect(sha256((await nodeClient.succeed(Http.download(url, quick))).output.body)).toBe(sha256(bytes))
  })

  it.each<[string, Handler]>([
    ["Azure's header", unfinished("<", { ...xml, "x-ms-error-code": "Denied" })],
    ["MinIO's header", answer(403, "", { "x-minio-error-code": "Denied" })],
    ["text/xml", answer(403, `\uFEFF${errorOf("Denied")}`, { "content-type": "Text/XML; charset=utf-8" })],
    ["a store's body with no type", answer(403, errorOf("Denied"), { "x-amz-request-id": "1" })],
    ["the start of a body", unfinished('<Error xmlns="a">\n  <Key>a</Key>\n  <Code>Denied</Code>')],
    ["two chunks", (_, r) => r.writeHead(403, xml).write("<Error><Code>Den", () => r.end("ied</Code></Error>"))]
  ])("is found in %s", async (_, handler) => {
    expect(await reasonOf(handler)).toEqual({ _tag: "Status", status: 403, code: "Denied" })
  })

  it.each<[string, Handler]>([
    ["a page", unfinished(errorOf("Denied"), { "content-type": "text/html" })],
    ["plain text", unfinished("ERR_DENIED: no", { "content-type": "text/plain" })],
    ["the depths of a long body", unfinished(" ".repeat(5000) + errorOf("Denied"))],
    ["other XML", answer(403, "<Country><Code>NL</Code></Country>")],
    ["a sentence", answer(403, errorOf("your key is wrong"))],
    ["control characters", answer(403, errorOf("Denied\u001B[2J"))],
    ["a long word", answer(403, errorOf("a".repeat(65)))],
    ["a header with a URL", answer(403, "", { "x-ms-error-code": "https://a.test/?sig=1" })]
  ])("is not taken from %s", async (_, handler) => {
    expect(await reasonOf(handler)).toEqual({ _tag: "Status", status: 403 })
  })
})
