// NodeHttp as the client of any request, where it does not stand on Effect's.
import { Effect, References, Stream, Tracer } from "effect"
import { Cookies, HttpClient, HttpClientRequest, type HttpClientResponse } from "effect/http"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { nodeClient, once } from "../http/clients.ts"
import { digest, file, never, sample, serve, sha256, silence } from "../http/server.ts"

const { fail, run, succeed } = nodeClient

it("gives a response with all that Effect's has", async () => {
  const form = new Response(((data) => (data.set("name", "value"), data))(new FormData()))
  const headers = { "content-type": form.headers.get("content-type")!, "set-cookie": ["a=1", "b=2"] }
  const server = await serve(file(Buffer.from(await form.arrayBuffer()), { headers }))
  const found = await Effect.gen(function* () {
    const response = yield* HttpClient.get(`${server.origin.replace("//", "//user:p%40ss@")}/file?q=1#part`)
    return [
      (yield* response.formData).get("name"),
      Cookies.toRecord(response.cookies),
      response.url.endsWith("/file?q=1"),
      (yield* Effect.flip(response.upgrade)).reason._tag,
      JSON.parse(JSON.stringify(response)).status
    ]
  }).pipe(run)
  expect(found).toEqual(["value", { a: "1", b: "2" }, true, "StatusCodeError", 200])
  expect(server.requests[0]?.headers.authorization).toBe(`Basic ${btoa("user:p@ss")}`)
})

it("sends a stream, and closes the request if the stream fails or dies", async () => {
  const [server, bytes] = [await serve(digest), sample(300_000)]
  const post = (last: Stream.Stream<Uint8Array, string>) =>
    HttpClient.execute(
      HttpClientRequest.bodyStream(HttpClientRequest.post(server.url), Stream.concat(Stream.succeed(bytes), last))
    )
  expect(await run(Effect.flatMap(post(Stream.empty), ({ text }) => text))).toBe(sha256(bytes))
  expect((await run(Effect.flip(post(Stream.fail("no"))))).reason).toMatchObject({ _tag: "EncodeError", cause: "no" })
  await expect(run(post(Stream.die(new Error("broken"))))).rejects.toThrow("broken")
  await server.allClosed()
  expect(server.requests.filter(({ complete }) => complete)).toHaveLength(1)
})

it("closes the connection of a request that is interrupted, and stops its stream", async () => {
  const server = await serve(silence)
  let isStopped = false
  const body = Stream.concat(Stream.succeed(sample(1)), Stream.never).pipe(
    Stream.ensuring(Effect.sync(() => (isStopped = true)))
  )
  const asked = Effect.promise(() => expect.poll(() => server.requests.length).toBe(1))
  await Effect.gen(function* () {
    yield* Effect.race(
      HttpClient.execute(HttpClientRequest.bodyStream(HttpClientRequest.post(server.url), body)),
      asked
    )
    yield* Effect.promise(() => Promise.all([server.allClosed(), expect.poll(() => isStopped).toBe(true)]))
  }).pipe(run)
})

it("fails at once on an upgrade that nobody asked for", async () => {
  const { url } = await serve(({ socket }) =>
    socket.write("HTTP/1.1 101 Switching\r\nconnection: upgrade\r\nupgrade: x\r\n\r\n")
  )
  expect(["Connection", "Status"]).toContain((await fail(Http.download(url, once))).reason._tag)
})

describe("a download goes through middleware", () => {
  type Response = HttpClientResponse.HttpClientResponse
  const through = (change: (response: Response) => Effect.Effect<Response>, url: string) =>
    Sipper.transform(Http.download(url, once), (work) =>
      Effect.updateService(work, HttpClient.HttpClient, HttpClient.transformResponse(Effect.flatMap(change)))
    )
  const reversed = ({ stream }: Response) => Stream.map(stream, (chunk) => chunk.map((byte) => byte ^ 1))

  it.each<[string, (response: Response) => Response]>([
    [
      "a proxy",
      (response) =>
        new Proxy(response, { get: (target, key) => (key === "stream" ? reversed(target) : Reflect.get(target, key)) })
    ],
    ["an heir", (response) => Object.create(response, { stream: { value: reversed(response) } })],
    ["a property", (response) => Object.defineProperty(response, "stream", { value: reversed(response) })]
  ])("that changes the bytes by %s", async (_, change) => {
    const { url } = await serve(file(Buffer.from([0, 2])))
    expect([...(await succeed(through((response) => Effect.succeed(change(response)), url))).output.body]).toEqual([
      1, 3
    ])
  })

  it("that holds the response until its connection is cut", async () => {
    const server = await serve(file(sample(2000), { stopAfter: 500 }))
    const late = (response: Response) =>
      Effect.as(Effect.andThen(Effect.promise(server.allClosed), Effect.sleep(20)), response)
    expect((await fail(through(late, server.url))).reason._tag).toBe("Cut")
  })
})

it("sends nothing for a scheme that is not http or https", async () => {
  const server = await serve(file(sample(1)))
  await expect(run(HttpClient.get(server.url.replace("http", "htps")))).rejects.toThrow(/protocol/i)
  expect(server.requests).toEqual([])
})

it("closes the responses that middleware has dropped", async () => {
  const server = await serve(file(sample(10), { status: 503 }), file(sample(10)))
  await Effect.gen(function* () {
    yield* Effect.updateService(Http.download(server.url), HttpClient.HttpClient, (client) =>
      HttpClient.retryTransient(client, { times: 1 })
    )
    yield* Effect.promise(() =>
      expect.poll(() => server.requests.map(({ socket }) => socket.destroyed)).toEqual([true, false])
    )
  }).pipe(run)
})

it("misses no event, wherever a fiber yields", async () => {
  const bytes = sample(200_000)
  const [down, up] = [await serve(file(bytes)), await serve(digest)]
  const post = HttpClientRequest.bodyStream(
    HttpClientRequest.post(up.url),
    Stream.rechunk(Stream.make(bytes, bytes), 1)
  )
  const both = Effect.all([
    Effect.map(Http.download(down.url, once), ({ body }) => sha256(body)),
    Effect.flatMap(HttpClient.execute(post), ({ text }) => text)
  ])
  const budgets = Array.from({ length: 40 }, (_, index) => 3 + index)
  const hashes = await run(
    Effect.forEach(budgets, (budget) => Effect.provideService(both, References.MaxOpsBeforeYield, budget))
  )
  expect(new Set(hashes.flat())).toEqual(new Set([sha256(bytes), sha256(Buffer.concat([bytes, bytes]))]))
})

it("ends a download whose body stalls", async () => {
  const { url } = await serve(file(sample(2000), { stopAfter: 500, cutWhen: never }))
  expect((await fail(Http.download(url, { ...once, idleTimeout: 50 }))).reason._tag).toBe("Stalled")
})

describe("a request has a span", () => {
  const traceHeader = async (around: <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>) => {
    const server = await serve(file(sample(10)))
    await run(around(Http.download(server.url)))
    return server.requests[0]?.headers["traceparent"]
  }

  it("under a tracer", async () => {
    const spans: Array<Tracer.Span> = []
    const tracer = Tracer.make({ span: (options) => spans[spans.push(new Tracer.NativeSpan(options)) - 1]! })
    const header = await traceHeader((effect) => Effect.withTracer(effect, tracer))
    expect(spans.map(({ attributes }) => attributes.get("http.response.status_code"))).toEqual([200])
    expect(header).toContain(spans[0]?.spanId)
  })

  it("under a parent, or where trace headers are asked for, and not otherwise", async () => {
    const parent = Tracer.externalSpan({ traceId: "a".repeat(32), spanId: "b".repeat(16) })
    expect(await traceHeader((effect) => Effect.withParentSpan(effect, parent))).toContain(parent.traceId)
    expect(
      await traceHeader((effect) => Effect.provideService(effect, HttpClient.TracerPropagationEnabled, true))
    ).toBeDefined()
    expect(await traceHeader((effect) => effect)).toBeUndefined()
  })
})
