import { spawn } from "node:child_process"
import { once as onceEvent } from "node:events"
import { Effect } from "effect"
import { HttpClient } from "effect/http"
import { Http } from "sipper-platform"
import { describe, expect, it, onTestFinished } from "vitest"
import { bundleOf } from "../../../../tools/bundleOf.ts"
import { nodeClient, once } from "../http/clients.ts"
import { file, type Handler, hangUp, redirect, sample, serve, status } from "../http/server.ts"

const { fail, run, succeed } = nodeClient
const bytes = sample(10_000)

describe("NodeHttp.layer", () => {
  it("uses one connection for files, redirects and empty answers", async () => {
    const moved = file(sample(200), { status: 302, headers: { location: "/next" } })
    const server = await serve(file(bytes), redirect("/next"), moved, status(200, { "content-length": 0 }), file(bytes))
    await run(Effect.replicateEffect(Http.download(server.url), 3))
    expect(server.requests).toHaveLength(5)
    expect(new Set(server.requests.map(({ socket }) => socket)).size).toBe(1)
  })

  it("lets the process exit while the layer is open and a connection is idle", async () => {
    const server = await serve(file(bytes))
    const script = bundleOf(new URL("leaveOpen.ts", import.meta.url))
    const child = spawn(process.execPath, [script, server.url])
    onTestFinished(() => void child.kill("SIGKILL"))
    const [[output], [code]] = await Promise.all([child.stdout.toArray(), onceEvent(child, "close")])
    expect([String(output), code]).toEqual(["1 idle connection at exit\n", 0])
  })

  it("sends a User-Agent and an Accept for any request", async () => {
    const server = await serve(status(200))
    await run(HttpClient.get(server.url))
    expect(server.requests[0]?.headers).toMatchObject({ "user-agent": "sipper", accept: "*/*" })
  })

  const raw =
    (text: string): Handler =>
    ({ socket }) =>
      socket.end(text, "latin1")

  it.each([
    ["100 KB of headers", `HTTP/1.1 200 OK\r\nx: ${"a".repeat(100_000)}\r\ncontent-length: 2\r\n\r\nok`],
    ["a control character in a cookie", "HTTP/1.1 200 OK\r\nset-cookie: a=\x01\r\ncontent-length: 2\r\n\r\nok"],
    ["lines that end without a carriage return", "HTTP/1.1 200 OK\ncontent-length: 2\n\nok"],
    [
      "a length beside chunks",
      "HTTP/1.1 200 OK\r\ncontent-length: 9\r\ntransfer-encoding: chunked\r\n\r\n2\r\nok\r\n0\r\n\r\n"
    ],
    ["a folded line", "HTTP/1.1 200 OK\r\nx: a\r\n b\r\ncontent-length: 2\r\n\r\nok"],
    [
      "a malformed head and good chunks",
      "HTTP/1.1 200 OK\nx: \x7f\ntransfer-encoding: chunked\n\n2\r\nok\r\n0\r\n\r\n"
    ],
    ["early hints before a malformed head", "HTTP/1.1 103 Hints\nlink: <a>\n\nHTTP/1.1 200 OK\nx: \x01\n\nok"],
    ["a line break after the body", "HTTP/1.1 200 OK\r\ncontent-length: 2\r\n\r\nok\r\n"]
  ])("reads a response with %s, as curl does", async (_, response) => {
    const { output } = await succeed(Http.download((await serve(raw(response))).url, once))
    expect(Buffer.from(output.body).toString()).toBe("ok")
  })

  it("gets through to a server that closes each connection without saying so", async () => {
    const answer = (head: string) => raw(`HTTP/1.1 ${head}\r\ncontent-length: 0\r\n\r\n`)
    const server = await serve((request, response) =>
      answer(request.url === "/file" ? "302 Found\r\nlocation: /next" : "200 OK")(request, response)
    )
    const post = Effect.flatMap(HttpClient.post(`${server.origin}/next`), (response) => response.text)
    await run(Effect.replicateEffect(Effect.andThen(Http.download(server.url, once), post), 5))
    expect(server.requests.filter(({ method }) => method === "POST")).toHaveLength(5)
  })

  it("sends a GET again when a kept connection was closed under it, but not a POST", async () => {
    const ok = status(200, { "content-length": 0 })
    const server = await serve(ok, hangUp, ok, ok, hangUp, ok)
    const get = Http.download(server.url, once)
    await run(Effect.all([get, get, get, Effect.flip(HttpClient.post(server.url))]))
    expect(server.requests.map(({ method }) => method).join()).toBe("GET,GET,GET,GET,POST")
  })

  it.each([
    ["Cut", "transfer-encoding: identity\r\ncontent-length: 1000\r\n\r\nhello"],
    ["InvalidResponse", "transfer-encoding: chunked, identity\r\n\r\n2\r\nok\r\n0\r\n\r\n"]
  ])("gives %s for a body whose end it cannot trust", async (tag, rest) => {
    const { url } = await serve(raw(`HTTP/1.1 200 OK\r\n${rest}`))
    expect((await fail(Http.download(url, once))).reason._tag).toBe(tag)
  })

  it("notices a cut in a malformed response", async () => {
    const { url } = await serve(raw("HTTP/1.1 200 OK\ntransfer-encoding: chunked\n\n2\r\nok\r\n"))
    expect((await fail(Http.download(url, once))).reason._tag).toBe("Cut")
  })

  it("does not repeat a POST whose response is malformed", async () => {
    const server = await serve(raw("HTTP/1.1 200 OK\ncontent-length: 2\n\nok"))
    await run(Effect.flip(HttpClient.post(server.url)))
    expect(server.requests).toHaveLength(1)
  })
})
