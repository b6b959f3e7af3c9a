import { Effect, Layer } from "effect"
import { FetchHttpClient, HttpClientRequest } from "effect/http"
import { KeyValueStore } from "effect/persistence"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { makeClient, once, quick } from "./clients.ts"
import { digest, file, redirect, sample, serve, sha256, status } from "./server.ts"
import { type Intercept, serveTus } from "./tusServer.ts"

const bytes = sample(3000)
const headers = { authorization: "Bearer secret" }

/** A client that takes every URL to one loopback server, and notes what it was asked for. */
const clientOf = (origin: string) => {
  const asked: Array<string> = []
  const toLoopback: typeof fetch = async (input, init) => {
    const url = new URL(input instanceof Request ? input.url : input)
    const token = new Headers(init?.headers).has("authorization") ? " with the token" : ""
    asked.push(`${init?.method} ${url.origin}${token}`)
    const response = await fetch(`${origin}${url.pathname}${url.search}`, init)
    return new Response(response.body, response)
  }
  const layer = Layer.provide(FetchHttpClient.layer, Layer.succeed(FetchHttpClient.Fetch, toLoopback))
  return { ...makeClient(layer), asked }
}

describe("a redirect from https to http", () => {
  const put = (url: string) => Http.upload(HttpClientRequest.put(url, { headers }), bytes)

  it.each([
    [307, "https://a.test", "http://a.test"],
    [308, "https://a.test", "http://a.test:443"],
    [301, "https://a.test:8443", "http://a.test"],
    [302, "https://a.test:8443", "http://A.test:80"],
    [307, "https://[::1]:8443", "http://[::1]:8443"]
  ])("with %i keeps an upload on %s, when it names %s", async (code, origin, named) => {
    const server = await serve(redirect(`${named}/new?a=1`, code), digest)
    const { asked, succeed } = clientOf(server.origin)
    const { output } = await succeed(put(`${origin}/old`))
    expect([new TextDecoder().decode(output.body), server.requests[1]?.url]).toEqual([sha256(bytes), "/new?a=1"])
    expect(asked).toEqual([`PUT ${origin} with the token`, `PUT ${origin} with the token`])
  })

  it.each([
    ["http://b.test/secret?secret", "redirected to plain http on b.test,"],
    ["http://a.test:9000/secret", "redirected to plain http on a.test:9000,"],
    ["http://a.test/old#top", "redirected to the same URL in plain http"]
  ])("fails an upload at once when it names %s", async (location, message) => {
    const { asked, fail } = clientOf((await serve(redirect(location, 307))).origin)
    const error = await fail(put("https://a.test/old"))
    expect(error.reason).toEqual({ _tag: "Redirect", description: expect.stringContaining(message) })
    expect([error.message.includes("secret"), asked.length]).toEqual([false, 1])
  })

  it("keeps a chain on https once it has got there", async () => {
    const hops = ["http://b.test/1", "https://b.test/2", "http://b.test/3"].map((url) => redirect(url, 308))
    const { asked, succeed } = clientOf((await serve(...hops, digest)).origin)
    await succeed(Http.upload("http://a.test/", bytes))
    expect(asked).toEqual(["PUT http://a.test", "PUT http://b.test", "PUT https://b.test", "PUT https://b.test"])
  })

  it("treats the body of a download's request alike", async () => {
    const server = await serve(redirect("http://a.test/new", 307), digest, redirect("http://b.test/", 307))
    const { asked, fail, succeed } = clientOf(server.origin)
    const query = Http.download(HttpClientRequest.bodyUint8Array(HttpClientRequest.post("https://a.test/"), bytes))
    expect(new TextDecoder().decode((await succeed(query)).output.body)).toBe(sha256(bytes))
    expect((await fail(query)).reason._tag).toBe("Redirect")
    expect(asked).toEqual(Array(3).fill("POST https://a.test"))
  })

  it("is followed as it stands by a GET, and by a request that becomes one", async () => {
    const server = await serve(redirect("http://a.test/", 307), file(bytes), redirect("http://b.test/", 303), digest)
    const { asked, succeed } = clientOf(server.origin)
    await succeed(Http.download(HttpClientRequest.get("https://a.test/", { headers })))
    await succeed(put("https://a.test/"))
    expect([asked[1], asked[3]]).toEqual(["GET http://a.test", "GET http://b.test"])
  })
})

describe("a tus upload", () => {
  const setUp = async (named: string, intercept?: Intercept) => {
    const server = await serveTus(intercept, { generateUrl: (_, { id }) => `${named}/files/${id}` })
    return { server, ...clientOf(server.origin) }
  }
  const upload = (origin: string, options: Http.ResumableOptions = {}) =>
    Http.uploadResumable(HttpClientRequest.post(`${origin}/files`, { headers }), bytes, options)
  const firstPostTo =
    (location: string, code: number): Intercept =>
    (request, response, count) =>
      request.method === "POST" && count === 1 && redirect(location, code)(request, response)

  it.each([
    ["https://a.test", "http://a.test"],
    ["https://a.test:8443", "http://a.test"],
    ["https://a.test", "http://a.test:1080"]
  ])("stays on %s when its Location is on %s", async (origin, named) => {
    const { asked, server, succeed } = await setUp(named)
    const { url } = (await succeed(upload(origin))).output
    expect([new URL(url).origin, await server.hashOf(url)]).toEqual([origin, sha256(bytes)])
    expect(asked).toEqual([`POST ${origin} with the token`, `PATCH ${origin} with the token`])
  })

  it("fails before it sends a byte when its Location is http on another host", async () => {
    const { fail, server } = await setUp("http://b.test")
    expect((await fail(upload("https://a.test"))).message).toContain("Location is in plain http on b.test,")
    expect(server.methods()).toBe("POST")
  })

  it.each([
    ["http://a.test", "https://a.test", "http://a.test", "https://a.test"],
    ["https://a.test", "http://a.test", "http://a.test", "https://a.test"],
    ["https://a.test", "https://b.test", "http://b.test", "https://b.test"],
    ["https://a.test", "https://b.test", "http://a.test", "https://a.test"],
    ["http://a.test", "http://b.test", "http://c.test", "http://c.test"]
  ])("from %s, created at %s and named on %s, goes to %s", async (origin, creator, named, used) => {
    const { asked, succeed } = await setUp(named, firstPostTo(`${creator}/files?again`, 308))
    await succeed(upload(origin))
    expect(asked[2]?.split(" ", 2)).toEqual(["PATCH", used])
    expect(asked[1]?.includes("https:")).toBe(used.startsWith("https:"))
  })

  it("takes no Location from a GET that has left TLS", async () => {
    const server = await serve(redirect("http://b.test/", 302), status(201, { location: "/1" }))
    const { asked, fail } = clientOf(server.origin)
    expect((await fail(upload("https://a.test"))).message).toContain("plain http on b.test,")
    expect(asked).toHaveLength(2)
  })

  it("does not ask for its offset over http", async () => {
    const { asked, fail } = await setUp("https://a.test", (request, response) => {
      if (request.method === "PATCH") return status(409)(request, response)
      return request.method === "HEAD" && redirect("http://b.test/", 302)(request, response)
    })
    expect((await fail(upload("https://a.test", quick))).reason._tag).toBe("Redirect")
    expect(asked.filter((line) => !line.includes("https://a.test"))).toEqual([])
  })

  it.each([
    ["is continued over https", "http://a.test", "HEAD PATCH PATCH"],
    ["starts anew", "http://b.test", "POST PATCH PATCH PATCH"]
  ])("%s if its record has a URL on %s", async (_, recorded, methods) => {
    const { asked, fail, run, server, succeed } = await setUp(
      "http://a.test",
      (request, response, count) => request.method === "PATCH" && count === 2 && status(503)(request, response)
    )
    const store = await run(Effect.provide(KeyValueStore.KeyValueStore.use(Effect.succeed), KeyValueStore.layerMemory))
    const stored = Sipper.provide(
      upload("https://a.test", { ...once, chunkSize: 1000 }),
      Layer.succeed(KeyValueStore.KeyValueStore, store)
    )
    await fail(stored)
    for (const key of await run(store.keys)) {
      await run(store.modify(key, (text) => text.replace("https://a.test", recorded)))
    }
    asked.length = 0
    const { url } = (await succeed(stored)).output
    expect([new URL(url).origin, await server.hashOf(url)]).toEqual(["https://a.test", sha256(bytes)])
    expect(asked).toEqual(methods.split(" ").map((method) => `${method} https://a.test with the token`))
  })
})
