import { Effect, Schedule, Stream } from "effect"
import { HttpClient, HttpClientRequest } from "effect/http"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { once, onEachClient, quick } from "./clients.ts"
import { file, never, sample, serve, sha256, status } from "./server.ts"

const bytes = sample(300_000)
const chunked = { headers: { "content-length": undefined } }

onEachClient(({ fail, succeed, watch }) => {
  it("gives the body, status and headers, and counts from 0 to the total", async () => {
    const server = await serve(file(bytes, { headers: { "x-note": "hello" } }))
    const { events, output } = await succeed(Http.download(new URL(server.url)))
    expect(sha256(output.body)).toBe(sha256(bytes))
    expect(output).toMatchObject({ status: 200, headers: { "x-note": "hello" } })
    expect(events[0]).toEqual({ completed: 0, total: 300_000, unit: "bytes" })
    expect(new Set(events.map((event) => event.completed)).size).toBe(events.length)
    expect(server.requests.map((request) => request.headers["accept-encoding"])).toEqual(["identity"])
  })

  it("has no total for an unknown length until the end", async () => {
    const server = await serve(file(bytes, chunked))
    const { events } = await succeed(Http.download(server.url))
    expect(events.filter((event) => "total" in event)).toEqual([{ completed: 300_000, total: 300_000, unit: "bytes" }])
  })

  it.each([
    ["a length of 0", status(200, { "content-length": 0 })],
    ["an empty chunked body", status(200)],
    ["a 204", status(204)],
    ["a 204 that claims a coding", status(204, { "content-encoding": "gzip" })]
  ])("gives no bytes for %s", async (_, handler) => {
    const { events, output } = await succeed(Http.download((await serve(handler)).url))
    expect(output.body).toEqual(new Uint8Array())
    expect(events.at(-1)).toEqual({ completed: 0, total: 0, unit: "bytes" })
  })

  it.each(["items 0-24/319", "0-24/*"])("takes a 200 with the page label %j for a whole body", async (label) => {
    const server = await serve(file(bytes, { headers: { "content-range": label } }))
    const { output } = await succeed(Http.download(server.url))
    expect([sha256(output.body), output.headers["content-range"]]).toEqual([sha256(bytes), label])
  })

  it.each(["bytes 0-300000/300000", "bytes */300000", "bytes 0-0/0", "bytes 0-99/300000", "bytes"])(
    "takes a 200 with the meaningless label %j for the whole file",
    async (label) => {
      const server = await serve(file(bytes, { headers: { "content-range": label } }))
      expect(sha256((await succeed(Http.download(server.url, once))).output.body)).toBe(sha256(bytes))
    }
  )

  it.each([
    "bytes 0-300000/400000",
    "bytes */400000",
    "bytes 5-300004/*",
    "bytes 0-299999/*",
    "bytes 0-299999",
    "bytes 0-399999/*",
    "bytes 0 - 299999 / 400000"
  ])("does not take a 200 with the label %j for the whole file", async (label) => {
    const server = await serve(file(bytes, { headers: { "content-range": label } }))
    expect((await fail(Http.download(server.url, once))).reason._tag).toBe("InvalidResponse")
  })

  it("sends a User-Agent and an Accept, unless the caller has", async () => {
    const server = await serve(file(bytes))
    await succeed(Http.download(server.url))
    await succeed(
      Http.download(HttpClientRequest.get(server.url, { headers: { "User-Agent": "mine", accept: "a/b" } }))
    )
    expect(server.requests.map(({ headers }) => [headers["user-agent"], headers.accept])).toEqual([
      ["sipper", "*/*"],
      ["mine", "a/b"]
    ])
  })

  it("expects no body after HEAD", async () => {
    const server = await serve(file(bytes))
    expect((await succeed(Http.download(HttpClientRequest.head(server.url)))).output.body).toHaveLength(0)
  })

  it("sends a query as it was written", async () => {
    const server = await serve(file(bytes))
    await succeed(Http.download(new URL(`${server.url}?sig=a%20b~c&flag`)))
    expect(server.requests[0]?.url).toBe("/file?sig=a%20b~c&flag")
  })

  it("closes the connection when it is interrupted", async () => {
    const server = await serve(file(bytes, { stopAfter: 1000, cutWhen: never }))
    const running = watch(Http.download(server.url))
    await running.reached(1000)
    await running.interrupt()
    await expect(server.allClosed()).resolves.toHaveLength(1)
  })

  it("accepts the right checksum in either case, and names both for a wrong one", async () => {
    const server = await serve(file(bytes))
    await succeed(Http.download(server.url, { checksum: sha256(bytes).toUpperCase() }))
    const expected = sha256(sample(1))
    const error = await fail(Http.download(server.url, { ...quick, checksum: expected }))
    expect(error.reason).toEqual({ _tag: "Checksum", expected, actual: sha256(bytes) })
    expect(server.requests).toHaveLength(2)
  })

  it("refuses a stated size over maxBytes before any of the body", async () => {
    const server = await serve(file(bytes, { stopAfter: 0, cutWhen: never }))
    expect((await fail(Http.download(server.url, { maxBytes: "1 KiB" }))).reason).toEqual({
      _tag: "TooLarge",
      maxBytes: 1024
    })
  })

  it("holds an unstated size to maxBytes, to the byte", async () => {
    const server = await serve(file(bytes, chunked))
    await succeed(Http.download(server.url, { maxBytes: 300_000 }))
    expect((await fail(Http.download(server.url, { maxBytes: 299_999 }))).reason._tag).toBe("TooLarge")
  })

  it("refuses more than 2 GiB in memory", async () => {
    const server = await serve(
      file(bytes, { headers: { "content-length": 2 ** 31 + 1 }, stopAfter: 0, cutWhen: never })
    )
    expect((await fail(Http.download(server.url))).reason).toEqual({ _tag: "TooLarge", maxBytes: 2 ** 31 })
  })

  it("works on a client with a base URL, a token for each attempt and a status filter", async () => {
    const server = await serve(status(503), file(bytes))
    let tokens = 0
    const adapt = (client: HttpClient.HttpClient) =>
      client.pipe(
        HttpClient.mapRequest(HttpClientRequest.prependUrl(server.origin)),
        HttpClient.mapRequest((request) => HttpClientRequest.bearerToken(request, `t${++tokens}`)),
        HttpClient.filterStatusOk
      )
    await succeed(Sipper.transform(Http.download("/file", quick), Effect.updateService(HttpClient.HttpClient, adapt)))
    expect(server.requests.map((request) => request.headers.authorization)).toEqual(["Bearer t1", "Bearer t2"])
  })

  it("repeats a POST only on request, and never with a range or a spent stream", async () => {
    const post = (url: string) => HttpClientRequest.bodyText(HttpClientRequest.post(url), "query")
    const first = await serve(status(503), file(bytes))
    expect((await fail(Http.download(post(first.url)))).reason).toEqual({ _tag: "Status", status: 503 })

    const second = await serve(file(bytes, { stopAfter: 1000 }), file(bytes))
    await succeed(Http.download(post(second.url), { retry: Schedule.recurs(1) }))
    expect(second.ranges()).toEqual([undefined, undefined])

    const third = await serve(status(503), file(bytes))
    const streamed = HttpClientRequest.bodyStream(HttpClientRequest.post(third.url), Stream.succeed(sample(5)))
    expect((await fail(Http.download(streamed, quick))).reason).toEqual({ _tag: "Status", status: 503 })
  })
})
