import { gzipSync } from "node:zlib"
import { Effect, Layer, Ref } from "effect"
import { type Cookies, FetchHttpClient, HttpClient, HttpClientRequest } from "effect/http"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it, onTestFinished, vi } from "vitest"
import { makeClient, onEachClient, quick } from "./clients.ts"
import { file, never, redirect, sample, serve, sha256, status } from "./server.ts"

const bytes = sample(5000)

onEachClient(({ fail, succeed, watch }) => {
  it.each([300, 301, 302, 303, 307, 308])("follows a relative %i", async (code) => {
    const server = await serve(redirect("a/b?x=1%202", code), redirect("../c#top", code), file(bytes))
    expect(sha256((await succeed(Http.download(server.url))).output.body)).toBe(sha256(bytes))
    expect(server.requests.map((request) => request.url)).toEqual(["/file", "/a/b?x=1%202", "/c"])
  })

  it("reads raw UTF-8 in a Location", async () => {
    const server = await serve(
      (request) => request.socket.end("HTTP/1.1 302 Found\r\nlocation: /é\r\nconnection: close\r\n\r\n"),
      file(bytes)
    )
    await succeed(Http.download(server.url))
    expect(server.requests[1]?.url).toBe("/%C3%A9")
  })

  it("follows 20 redirects and no more", async () => {
    const loop = await serve(redirect("/file"))
    expect((await fail(Http.download(loop.url))).reason).toEqual({
      _tag: "Redirect",
      description: "more than 20 redirects"
    })
    expect(loop.requests).toHaveLength(21)
  })

  it.each(["data:,hello", "http://["])("refuses a redirect to %s", async (location) => {
    expect((await fail(Http.download((await serve(redirect(location))).url))).reason._tag).toBe("Redirect")
  })

  it("takes a redirect with no Location for a final status", async () => {
    expect((await fail(Http.download((await serve(status(302))).url))).reason).toEqual({ _tag: "Status", status: 302 })
  })

  it("does not read a redirect's endless body", async () => {
    const endless = file(bytes, { status: 302, headers: { location: "/next" }, stopAfter: 1, cutWhen: never })
    const server = await serve(endless, file(bytes))
    await succeed(Http.download(server.url))
    await expect(server.allClosed()).resolves.toHaveLength(2)
  })

  it("keeps credentials within their origin, whether the URL, the request or the client has them", async () => {
    const there = await serve(file(bytes))
    const here = await serve(redirect("/second"), redirect(there.url))
    const headers = { cookie: "secret", "x-api-key": "secret", accept: "text/csv" }
    const request = HttpClientRequest.get(here.url.replace("//", "//me:p%40ss@"), { headers })
    const withToken = HttpClient.mapRequest(HttpClientRequest.setHeader("x-token", "secret"))
    await succeed(Sipper.transform(Http.download(request), Effect.updateService(HttpClient.HttpClient, withToken)))
    const authorization = `Basic ${btoa("me:p@ss")}`
    expect(here.requests[1]?.headers).toMatchObject({ ...headers, authorization, "x-token": "secret" })
    expect(JSON.stringify(there.requests[0]?.headers)).not.toMatch(/secret|Basic/)
    expect(there.requests[0]?.headers.accept).toBe("text/csv")
  })

  it("sends a jar's cookies to the origin that set them, after a redirect from another", async () => {
    const there = await serve(status(302, { "set-cookie": "pass=1; Path=/", location: "/second" }), file(bytes))
    const here = await serve(redirect(there.url))
    const jar = HttpClient.withCookiesRef(Ref.makeUnsafe<ReadonlyArray<Cookies.Cookie>>([]))
    await succeed(Sipper.transform(Http.download(here.url), Effect.updateService(HttpClient.HttpClient, jar)))
    expect(there.requests.map(({ headers }) => headers.cookie)).toEqual([undefined, "pass=1"])
  })

  it("does not take Node for a browser when a library defines XMLHttpRequest", async () => {
    vi.stubGlobal("XMLHttpRequest", class {})
    onTestFinished(() => void vi.unstubAllGlobals())
    const there = await serve(file(gzipSync(bytes), { headers: { "content-encoding": "gzip" } }))
    const here = await serve(redirect(there.url))
    const { output } = await succeed(Http.download(HttpClientRequest.get(here.url, { headers: { "x-key": "secret" } })))
    expect(sha256(output.body)).toBe(sha256(bytes))
    expect(there.requests[0]?.headers).not.toHaveProperty("x-key")
  })

  it("retries from the first URL, and resumes under a new signature", async () => {
    let signatures = 0
    const store = await serve(file(bytes, { stopAfter: 1000, cutWhen: () => download.reached(1000) }), file(bytes))
    const front = await serve((request, response) => redirect(`${store.url}?sig=${++signatures}`)(request, response))
    const download: ReturnType<typeof watch<Http.Reply, unknown>> = watch(Http.download(front.url, quick))
    expect(await download.result).toMatchObject({ success: { body: new Uint8Array(bytes) } })
    expect(store.requests.map(({ headers, url }) => [url, headers.range])).toEqual([
      ["/file?sig=1", undefined],
      ["/file?sig=2", "bytes=1000-"]
    ])
  })
})

it("keeps the Fetch and RequestInit of a fetch layer, and its headers within their origin", async () => {
  const there = await serve(file(bytes))
  const here = await serve(redirect(there.url))
  const caches: Array<unknown> = []
  const spy: typeof fetch = (url, init) => (caches.push(init?.cache), fetch(url, init))
  const layer = Layer.provide(FetchHttpClient.layer, [
    Layer.succeed(FetchHttpClient.RequestInit, {
      cache: "no-store",
      headers: { "X-Api-Key": "secret", "User-Agent": "mine" }
    }),
    Layer.succeed(FetchHttpClient.Fetch, spy)
  ])
  const { run } = makeClient(layer)
  const plain = await run(Effect.andThen(Http.download(here.url), HttpClient.get(here.url)))
  expect(caches).toEqual(["no-store", "no-store", "no-store"])
  expect([here, there].map(({ requests }) => requests[0]?.headers["x-api-key"])).toEqual(["secret", undefined])
  expect([here, there].map(({ requests }) => requests[0]?.headers["user-agent"])).toEqual(["mine", "mine"])
  // A later request of the same fiber follows redirects as before.
  expect(plain.status).toBe(200)
})
