// One path can serve several files that have one size and one date.
import type { OutgoingHttpHeaders } from "node:http"
import { join } from "node:path"
import { Layer } from "effect"
import { FetchHttpClient, HttpClientRequest } from "effect/http"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { expectSaved, hashAt, makeClient, nodeClient, once, quick, tempFolder } from "./clients.ts"
import { base64Of, file, type Handler, redirect, sample, serve, sha256, status } from "./server.ts"

const { fail, succeed } = nodeClient
const [bytes, other] = [sample(100_000), sample(100_000, "b")]
const date = { etag: undefined, "last-modified": "Sun, 06 Nov 1994 08:49:37 GMT" }
const shared: Array<[string, OutgoingHttpHeaders]> = [
  ["a date", date],
  ["nginx's tag", { etag: '"2ebc98a1-186a0"' }],
  ["Apache's tag", { etag: '"186a0-2c9253feeaa40"' }],
  ["a time and a size in base 36", { etag: '"cwyvpelgpse8255s"' }],
  ["a counter", { etag: '"1"' }]
]

/** Cuts a run, and requires that the next saves `now`. It gives the byte at which that run began. */
const secondRun = async (
  headers: OutgoingHttpHeaders,
  now: Buffer,
  { asked = [{}, {}], queries }: { asked?: Array<Record<string, string>>; queries?: Array<string> }
) => {
  const store = await serve(file(bytes, { headers, stopAfter: 40_000 }), file(now, { headers }))
  const { url } = queries ? await serve(...queries.map((query) => redirect(`${store.url}?${query}`))) : store
  const path = join(await tempFolder(), "out")
  await fail(Http.downloadFile(HttpClientRequest.get(url, { headers: asked[0] }), path, once))
  const { events } = await expectSaved(now, HttpClientRequest.get(url, { headers: asked[1] }), once, { path })
  return events[0]?.completed
}

describe.each(shared)("under %s", (_, headers) => {
  it.each([
    ["id=1", "id=2"],
    ["", "v=2"],
    ["design=1", "design=2"],
    ["tokenizer=1&sig=a", "tokenizer=2&sig=a"],
    ["sku=1&sig=a", "sku=2&sig=a"],
    ["policy=1", "policy=2"],
    ["id=0cc175b9c0f1b6a831c399e269772661&e=1700000000", "id=92eb5ffee6ae2fec3ad71c777531578f&e=1700000000"],
    ["st=CA&access_token=k", "st=NY&access_token=k"],
    ["expiration=2024-01&token=k", "expiration=2024-02&token=k"],
    ["ts=1700000000&token=k", "ts=1700000060&token=k"],
    ["author=1", "author=2"],
    ["id=1&Expires=1700000000&Signature=a", "id=2&Expires=1700000000&Signature=b"],
    ["versionId=1&X-Amz-Signature=a", "versionId=2&X-Amz-Signature=b"],
    ["md5=0cc175b9c0f1b6a831c399e269772661", "md5=92eb5ffee6ae2fec3ad71c777531578f"],
    ["t=1700000000", "t=1700000060"]
  ])("a redirect to ?%s and then to ?%s starts over", async (...queries) => {
    expect(await secondRun(headers, other, { queries })).toBe(0)
  })

  it.each([
    ["x-edition", "1", "2", undefined],
    ["x-object-key", "a", "b", undefined],
    ["x-report-date", "2024", "2025", undefined],
    ["accept", "text/csv", "text/plain", undefined],
    ["accept-language", "en", "de", undefined],
    ["authorization", "Bearer a", "Bearer b", "Accept, Authorization"],
    ["cookie", "region=eu", "region=us", "*"]
  ])("a request with another %s starts over", async (name, first, second, vary) => {
    const asked = [{ [name]: first }, { [name]: second }]
    expect(await secondRun({ ...headers, vary }, other, { asked })).toBe(0)
  })

  it("a cached file is fetched again for another query or header", async () => {
    const store = await serve((request, response) => {
      const isConditional = "if-none-match" in request.headers || "if-modified-since" in request.headers
      const wanted = request.url?.endsWith("2") || request.headers["x-edition"] ? other : bytes
      const own = Object.fromEntries(Object.entries(headers).filter(([, value]) => value))
      return (isConditional ? status(304, own) : file(wanted, { headers }))(request, response)
    })
    let id = 1
    const host = await serve((request, response) => redirect(`${store.url}?id=${id}`)(request, response))
    const path = join(await tempFolder(), "out")
    const fetchNow = async (asked = {}) => {
      const request = HttpClientRequest.get(store.url, { headers: asked })
      const { output } = await succeed(Http.downloadFile(id ? host.url : request, path, { ifExists: "revalidate" }))
      return output.cached ? "kept" : await hashAt(path)
    }
    const results = [await fetchNow(), await fetchNow(), ((id = 2), await fetchNow())]
    id = 0
    results.push(await fetchNow(), await fetchNow({ "x-edition": "2" }))
    expect(results).toEqual([sha256(bytes), "kept", sha256(other), sha256(bytes), sha256(other)])
  })
})

it("another user in the URL starts over, if the file varies with it", async () => {
  const headers = { ...date, vary: "Authorization" }
  const { url } = await serve(file(bytes, { headers, stopAfter: 40_000 }), file(other, { headers }))
  const path = join(await tempFolder(), "out")
  await fail(Http.downloadFile(url.replace("//", "//ada:a@"), path, once))
  await expectSaved(other, url.replace("//", "//bob:b@"), once, { path })
})

describe.each([date, { etag: '"0cc175b9c0f1b6a831c399e269772661"' }])("RequestInit's language, under %j", (headers) => {
  const clientFor = (language: string) => {
    const init = Layer.succeed(FetchHttpClient.RequestInit, { headers: { "Accept-Language": language } })
    return makeClient(Layer.provide(FetchHttpClient.layer, init))
  }

  it.each([
    ["en", bytes, 40_000],
    ["de", other, 0]
  ])("decides whether a part for en is resumed for %s", async (language, now, start) => {
    const { url } = await serve(file(bytes, { headers, stopAfter: 40_000 }), file(now, { headers }))
    const path = join(await tempFolder(), "out")
    await clientFor("en").fail(Http.downloadFile(url, path, once))
    const { events } = await clientFor(language).succeed(Http.downloadFile(url, path, once))
    expect([events[0]?.completed, await hashAt(path)]).toEqual([start, sha256(now)])
  })

  it("decides whether a cached file is kept", async () => {
    const { url } = await serve((request, response) => {
      const wanted = request.headers["accept-language"] === "de" ? other : bytes
      const isConditional = "if-none-match" in request.headers || "if-modified-since" in request.headers
      return (isConditional ? status(304) : file(wanted, { headers }))(request, response)
    })
    const path = join(await tempFolder(), "out")
    const fetchIn = async (language: string) => {
      const { output } = await clientFor(language).succeed(Http.downloadFile(url, path, { ifExists: "revalidate" }))
      return output.cached ? "kept" : await hashAt(path)
    }
    const results = [await fetchIn("en"), await fetchIn("en"), await fetchIn("de")]
    expect(results).toEqual([sha256(bytes), "kept", sha256(other)])
  })
})

it("a cached file is fetched again for a GET with another body", async () => {
  const { url } = await serve((request, response) => {
    const wanted = request.resume().headers["content-length"] === "1" ? bytes : other
    return ("if-modified-since" in request.headers ? status(304) : file(wanted, { headers: date }))(request, response)
  })
  const path = join(await tempFolder(), "out")
  const asking = (text: string) => HttpClientRequest.bodyText(HttpClientRequest.get(url), text)
  await expectSaved(bytes, asking("a"), { ifExists: "revalidate" }, { path })
  await expectSaved(other, asking("bb"), { ifExists: "revalidate" }, { path })
})

it("a 206 and a 304 need not repeat Vary", async () => {
  const first = { ...date, vary: "Authorization" }
  const server = await serve(
    file(bytes, { headers: first, stopAfter: 40_000 }),
    file(bytes, { headers: date }),
    status(304)
  )
  const request = HttpClientRequest.bearerToken(HttpClientRequest.get(server.url), "secret")
  const download = Http.downloadFile(request, join(await tempFolder(), "out"), { ...quick, ifExists: "revalidate" })
  await succeed(download)
  expect([(await succeed(download)).output.cached, server.ranges()]).toEqual([
    true,
    [undefined, "bytes=40000-", undefined]
  ])
})

it("another language starts over even under a tag that looks like a hash", async () => {
  const asked = [{ "accept-language": "en" }, { "accept-language": "de" }]
  expect(await secondRun({ etag: '"0cc175b9c0f1b6a831c399e269772661"' }, other, { asked })).toBe(0)
})

describe("under a date alone, the next run resumes", () => {
  it.each([
    ["S3", "X-Amz-Date=20240101T00000#Z&X-Amz-Credential=k#&X-Amz-Signature=#&X-Amz-Security-Token=#&x-id=GetObject"],
    ["S3's older form", "AWSAccessKeyId=k#&Expires=170000000#&Signature=#"],
    ["Google", "GoogleAccessId=a#&X-Goog-Date=#&X-Goog-Signature=#"],
    ["CloudFront", "Policy=#&Signature=#&Key-Pair-Id=K#&response-content-disposition=inline"],
    ["Azure", "sp=r&sv=2018-11-09&sr=b&st=#&se=#&skt=#&ske=#&skoid=#&sig=#&jwt=#"],
    ["nginx", "md5=_e4Nc3iduzkWRm01TBBNY#&expires=170000000#"],
    ["another host", "id=7&h=0cc175b9c0f1b6a831c399e26977266#&e=170000000#"],
    ["a host with tokens", "file=a.zip&access_token=#&expires=170000000#"]
  ])("a link that %s has signed anew", async (_, query) => {
    const queries = ["1", "2"].map((digit) => query.replaceAll("#", digit))
    expect(await secondRun(date, bytes, { queries })).toBe(40_000)
  })

  it.each(["authorization", "cookie", "x-api-key", "private-token", "x-request-id", "traceparent", "x-amz-date"])(
    "a request with another %s",
    async (name) => {
      const asked = ["a", "b"].map((value) => ({ [name]: value, "accept-language": "en" }))
      expect(await secondRun(date, bytes, { asked })).toBe(40_000)
    }
  )
})

describe("a link whose signature cannot be told from the rest", () => {
  it.each<[string, OutgoingHttpHeaders]>([
    ["a tag that is a hash", { etag: '"0cc175b9c0f1b6a831c399e269772661-12"' }],
    ["Azure's tag", { etag: "0x8DA11B22C33D44E" }],
    ["a stated hash", { ...date, "repr-digest": `sha-256=:${base64Of("sha256", bytes)}:` }]
  ])("is resumed by the next run under %s", async (_, headers) => {
    expect(await secondRun(headers, bytes, { queries: ["q=1", "q=2"] })).toBe(40_000)
  })

  const tag = { etag: '"2ebc98a1-186a0"' }

  it("is not asked again under a date alone, since the host's new link may show a new file", async () => {
    const store = await serve(file(bytes, { headers: date, stopAfter: 40_000 }), file(other, { headers: date }))
    await expectSaved(other, (await serve(redirect(`${store.url}?v=1`), redirect(`${store.url}?v=2`))).url, quick)
  })

  it("is asked again itself after a cut, since a new one would prove nothing", async () => {
    const store = await serve(file(bytes, { headers: tag, stopAfter: 40_000 }), file(bytes, { headers: tag }))
    const host = await serve(redirect(`${store.url}?q=1`), redirect(`${store.url}?q=2`))
    await expectSaved(bytes, host.url, quick)
    expect(store.requests.map(({ headers, url }) => [url, headers.range])).toEqual([
      ["/file?q=1", undefined],
      ["/file?q=1", "bytes=40000-"]
    ])
  })

  it("is given up with its bytes once it has stopped working", async () => {
    const later: Handler = (request, response) =>
      (request.url?.endsWith("1") ? status(403) : file(other, { headers: tag }))(request, response)
    const store = await serve(file(bytes, { headers: tag, stopAfter: 40_000 }), later)
    const host = await serve(redirect(`${store.url}?q=1`), redirect(`${store.url}?q=2`))
    const { events } = await expectSaved(other, host.url, quick)
    expect(events.filter(({ completed }) => completed === 0)).toHaveLength(2)
  })
})
