import type { OutgoingHttpHeaders } from "node:http"
import { Effect, Result, Schedule } from "effect"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { skipSleeps } from "../skipSleeps.ts"
import { nodeClient, once, onTestClock } from "./clients.ts"
import { file, type Handler, sample, serve, status } from "./server.ts"

const date = "Tue, 14 Nov 2023 22:13:20 GMT"
const epoch = Date.parse(date) / 1000

/** The waits of a download that is refused once, and its reason if it fails. Its schedule waits for 10 ms. */
const afterRefusal = async (code: number, headers: OutgoingHttpHeaders) => {
  const { url } = await serve(status(code, { date, ...headers }), file(sample(10)))
  const waits: Array<number> = []
  const download = Http.download(url, { retry: Schedule.spaced(10), idleTimeout: "1 day" })
  const result = await nodeClient.run(Effect.result(download.pipe(skipSleeps("1 hour", waits))))
  return { waits, reason: Result.isFailure(result) ? result.failure.reason : undefined }
}

const quota = (remaining: number, seconds: number) => ({
  "x-ratelimit-remaining": remaining,
  "x-ratelimit-reset": epoch + seconds
})

it.each<Record<string, string | number | Array<string>>>([
  { ratelimit: '"api";r=0;t=25' },
  { ratelimit: "api; t=25" },
  { ratelimit: '"second";r=0;t=1, "minute";t=25;pk=:dD05OQ==:;r=0, "day";r=70;t=9000' },
  { ratelimit: ['"day";r=70;t=9000', '"minute";r=0;t=25'] },
  { ratelimit: String.raw`"a\", b;r=0;t=99;";r=0;t=25` },
  { ratelimit: "limit=100, remaining=0, reset=25" },
  { "ratelimit-reset": 25 },
  { "ratelimit-remaining": "0;w=21600", "ratelimit-reset": epoch + 25 },
  quota(0, 25),
  { "x-ratelimit-reset": (epoch + 25) * 1000 },
  { "x-ratelimit-remaining": "0.0", "x-ratelimit-reset": "25.0" },
  { "x-ratelimit-reset": "2023-11-14T22:13:45Z" },
  { "x-ratelimit-reset": "Tue, 14 Nov 2023 22:13:45 GMT" },
  { ...quota(0, 90), "x-ratelimit-reset-after": 25 },
  { "x-ratelimit-retry-after": epoch + 25 },
  { "x-rate-limit-remaining": 0, "x-rate-limit-reset": epoch + 25 },
  { "x-ms-retry-after-ms": 25_000 },
  { ...quota(0, 3000), "retry-after": "25" },
  { ...quota(0, 25), "retry-after": "soon" }
])("waits for 25 s after a 429 with %j", async (headers) => {
  expect(await afterRefusal(429, headers)).toEqual({ waits: [25_000] })
})

it.each<[number, OutgoingHttpHeaders]>([
  [500, quota(10, 3000)],
  [503, { ratelimit: '"api";r=10;t=3000' }],
  [503, { "ratelimit-reset": 3000 }],
  [429, quota(10, 3000)],
  [429, quota(0, -25)],
  [429, { ratelimit: '"api";r=0', "ratelimit-policy": '"api";q=10;w=3000' }],
  [429, { ratelimit: '"api;r=0;t=', "x-ratelimit-reset": "6m0s" }]
])("keeps to its schedule after a %i with %j", async (code, headers) => {
  expect(await afterRefusal(code, headers)).toEqual({ waits: [10] })
})

it.each<[number, OutgoingHttpHeaders]>([
  [403, quota(0, 25)],
  [403, { ...quota(10, 3000), "retry-after": "25" }],
  [503, quota(0, 25)]
])("takes a %i with %j for a rate limit", async (code, headers) => {
  expect(await afterRefusal(code, headers)).toEqual({ waits: [25_000] })
})

it.each([
  [403, 10],
  [401, 0],
  [404, 0]
])("fails at once on a %i with a quota of %i, and names no wait", async (code, remaining) => {
  expect(await afterRefusal(code, quota(remaining, 25))).toEqual({
    waits: [],
    reason: { _tag: "Status", status: code }
  })
})

it.each([403, 429])("leaves a %i whose window ends in more than five minutes to the caller", async (code) => {
  expect(await afterRefusal(code, quota(0, 301))).toEqual({
    waits: [],
    reason: { _tag: "Status", status: code, retryAfterMillis: 301_000 }
  })
})

it("measures a reset by its own clock when the server gives no date", async () => {
  const undated: Handler = (request, response) => {
    response.sendDate = false
    status(429, { "x-ratelimit-reset": epoch })(request, response)
  }
  const { reason } = await nodeClient.fail(onTestClock(Http.download((await serve(undated)).url, once)))
  expect(reason).toEqual({ _tag: "Status", status: 429, retryAfterMillis: epoch * 1000 })
})
