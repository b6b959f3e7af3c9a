import { Effect, Layer, Schedule } from "effect"
import { FetchHttpClient } from "effect/http"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { skipSleeps } from "../skipSleeps.ts"
import { makeClient, nodeClient, once, onEachClient, quick } from "./clients.ts"
import { file, type Handler, hangUp, never, sample, serve, sha256, silence, status } from "./server.ts"

const bytes = sample(10_000)
const noWait = { retry: Schedule.tap(Schedule.recurs(1), () => Effect.die("retried")) }

onEachClient(({ fail, succeed }) => {
  it.each([408, 429, 500, 502, 503, 504])("retries a %i", async (code) => {
    const server = await serve(status(code), file(bytes))
    expect(sha256((await succeed(Http.download(server.url, quick))).output.body)).toBe(sha256(bytes))
  })

  it.each([300, 304, 400, 401, 403, 404, 410, 416])("fails at once on a %i", async (code) => {
    const server = await serve(status(code))
    expect((await fail(Http.download(server.url, quick))).reason).toEqual({ _tag: "Status", status: code })
    expect(server.requests).toHaveLength(1)
  })

  it.each<[string, Handler, string]>([
    ["a connection that closes unanswered", hangUp, "Connection"],
    ["an answer that is not HTTP", (request) => request.socket.end("hello\r\n\r\n"), "Connection"],
    ["a cut", file(bytes, { stopAfter: 10 }), "Cut"],
    ["a cut chunked body", file(bytes, { stopAfter: 10, headers: { "content-length": undefined } }), "Cut"],
    ["a stall before the headers", silence, "Stalled"],
    ["a stall after the headers", file(bytes, { stopAfter: 10, cutWhen: never }), "Stalled"]
  ])("retries %s, and names it when the budget is spent", async (_, handler, tag) => {
    const idleTimeout = tag === "Stalled" ? 200 : undefined
    const hopeless = await serve(handler)
    expect((await fail(Http.download(hopeless.url, { ...once, idleTimeout }))).reason._tag).toBe(tag)
    const flaky = await serve(handler, file(bytes))
    const { output } = await succeed(Http.download(flaky.url, { retry: Schedule.recurs(50), idleTimeout }))
    expect(sha256(output.body)).toBe(sha256(bytes))
    await flaky.allClosed()
  })

  it("says why it waits, and drops the message once it goes on", async () => {
    const server = await serve(status(503), hangUp, file(bytes, { stopAfter: 10 }), file(bytes))
    const { events } = await succeed(Http.download(server.url, { retry: Schedule.recurs(5) }))
    const messages = events.flatMap(({ message }) => message ?? [])
    expect(messages).toEqual(["retrying: status 503", "retrying: no answer", "retrying: cut"])
    expect(events.at(-1)).toEqual({ completed: 10_000, total: 10_000, unit: "bytes" })
  })

  it("says why an upload waits", async () => {
    const busy: Handler = (request, response) => request.resume().on("end", () => response.writeHead(503).end())
    const accept: Handler = (request, response) => request.resume().on("end", () => response.end())
    const server = await serve(busy, accept)
    const { events } = await succeed(Http.upload(server.url, bytes, quick))
    expect(events.filter(({ message }) => message?.startsWith("retrying"))).toEqual([
      { completed: 0, total: 10_000, unit: "bytes", message: "retrying: status 503", rate: 0 }
    ])
  })

  it("fails at once on an https URL for a server without TLS", async () => {
    const server = await serve(file(bytes))
    const error = await fail(Http.download(server.url.replace("http:", "https:"), noWait))
    expect(error.message).toContain("wrong version number")
  })

  it("finishes on a budget of one while each attempt gets further", async () => {
    let reported = 0
    const cutWhenRead: Handler = (request, response) => {
      const before = reported
      const cutWhen = () => expect.poll(() => reported, { interval: 2, timeout: 30_000 }).toBeGreaterThan(before)
      file(bytes, { stopAfter: 1001, cutWhen })(request, response)
    }
    const server = await serve(cutWhenRead)
    const sipper = Http.download(server.url, { retry: Schedule.recurs(1) })
    const { output } = await succeed(
      Sipper.tapProgress(sipper, (event) => Effect.sync(() => (reported = event.completed)))
    )
    expect(sha256(output.body)).toBe(sha256(bytes))
    expect(server.requests.length).toBeGreaterThanOrEqual(10)
  })

  it("ends when every attempt brings bytes but none gets further", async () => {
    const server = await serve(file(bytes, { stopAfter: 1000, ignoreRange: true }))
    expect((await fail(Http.download(server.url, quick))).reason._tag).toBe("Cut")
    expect(server.requests.length).toBeLessThan(10)
  })
})

it.each(["DEPTH_ZERO_SELF_SIGNED_CERT", "CERT_HAS_EXPIRED", "UNABLE_TO_VERIFY_LEAF_SIGNATURE"])(
  "fails at once on a certificate that is refused with %s",
  async (code) => {
    const refusing = () => Promise.reject(Object.assign(new Error("refused"), { code }))
    const layer = Layer.provide(FetchHttpClient.layer, Layer.succeed(FetchHttpClient.Fetch, refusing))
    const error = await makeClient(layer).fail(Http.download((await serve()).url, noWait))
    expect(error.reason).toEqual({ _tag: "Connection", description: "refused", code })
  }
)

describe("the waits", () => {
  /** Skips every sleep but the watchdog's, which is told by its length, and gives their lengths. */
  const waitsOf = async (handlers: ReadonlyArray<Handler>, options: Http.Options = {}) => {
    const server = await serve(...handlers)
    const waits: Array<number> = []
    const download = Http.download(server.url, { ...options, idleTimeout: "1 day" })
    const result = await nodeClient.run(Effect.result(download.pipe(skipSleeps("1 hour", waits))))
    return { waits, result }
  }

  it("are five by default, doubling from half a second, with jitter", async () => {
    const { waits } = await waitsOf([status(500)])
    const shares = waits.map((wait, index) => wait / (500 * 2 ** index))
    expect(shares.map((share) => share >= 0.8 && share <= 1.2)).toEqual([true, true, true, true, true])
    expect(new Set(shares).size).toBeGreaterThan(1)
  })

  it.each([
    ["120", 120_000],
    ["Sun, 06 Nov 1994 08:49:37 GMT", 37_000],
    ["Sunday, 06-Nov-94 08:49:37 GMT", 37_000],
    ["Sun Nov  6 08:49:37 1994", 37_000],
    ["Sun, 06 Nov 1994 08:00:00 GMT", 10],
    ["0", 10],
    ["-5", 10],
    ["1.5", 10],
    ["soon", 10]
  ])("follow Retry-After: %s with %i ms", async (value, wait) => {
    const busy = status(429, { "retry-after": value, date: "Sun, 06 Nov 1994 08:49:00 GMT" })
    expect((await waitsOf([busy, file(bytes)], { retry: Schedule.spaced(10) })).waits).toEqual([wait])
  })

  it("are left to the caller when the server asks for more than five minutes", async () => {
    expect(await waitsOf([status(503, { "retry-after": "301" })])).toMatchObject({
      waits: [],
      result: { failure: { reason: { _tag: "Status", status: 503, retryAfterMillis: 301_000 } } }
    })
  })
})
