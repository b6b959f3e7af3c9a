import { Effect, Stream } from "effect"
import { HttpClientRequest } from "effect/http"
import { describe, expect, it } from "vitest"
import { fetchRange } from "../../src/internal/http/download/range.ts"
import { resourceOf } from "../../src/internal/http/download/version.ts"
import { streamLimits } from "../../src/internal/http/options.ts"
import { makeTransfer } from "../../src/internal/http/transfer.ts"
import { nodeClient } from "./clients.ts"
import { type Behaviour, file, type Handler, never, sample, serve, status } from "./server.ts"

const bytes = sample(1000)
const serving = (behaviour: Behaviour = {}) =>
  file(bytes, { ...behaviour, headers: { etag: '"1"', ...behaviour.headers } })

/** One step from `offset`, or for the whole file: its result with the body read, or the reason that it failed. */
const step = async (handler: Handler, offset?: number, end?: number) => {
  const { requests, url } = await serve(handler)
  const version = { resource: resourceOf(url), variant: "", validator: '"1"', size: bytes.length }
  const from = offset === undefined ? undefined : { version, offset, end }
  const result = await Effect.gen(function* () {
    const range = yield* fetchRange(yield* makeTransfer(HttpClientRequest.get(url), {}, streamLimits), { range: from })
    if (!("read" in range)) return range
    const chunks = yield* Stream.runCollect(Stream.flattenIterable(Stream.fromEffectRepeat(range.read)))
    return { ...range, body: Buffer.concat(chunks) }
  }).pipe(
    Effect.scoped,
    Effect.catch((error) => Effect.succeed({ failed: error.reason._tag })),
    nodeClient.run
  )
  expect(requests).toHaveLength(1)
  return result
}

describe("one request of a download", () => {
  it.for<[string, Handler, number | undefined, object]>([
    ["the whole file", serving(), undefined, { _tag: "StartsOver", total: 1000, end: 1000, body: bytes }],
    ["the range asked for", serving(), 400, { _tag: "Continues", total: 1000, body: bytes.subarray(400) }],
    ["a range that overlaps", serving({ slice: () => [100, 700] }), 400, { end: 700, body: bytes.subarray(400, 700) }],
    ["the last byte again", serving(), 1000, { _tag: "Continues", body: Buffer.alloc(0) }],
    ["the whole file for a range", serving({ ignoreRange: true }), 400, { _tag: "StartsOver", body: bytes }],
    ["a range after a gap", serving({ slice: () => [500, 1000] }), 400, { _tag: "Unusable" }],
    ["another version's range", serving({ headers: { etag: '"2"' }, ignoreIfRange: true }), 400, { _tag: "Unusable" }],
    ["416 for a range", status(416), 400, { _tag: "Refused" }],
    ["416 for the whole file", status(416), undefined, { failed: "Status" }],
    ["503", status(503), 400, { failed: "Status" }],
    ["a cut body", serving({ stopAfter: 100 }), 400, { failed: "Cut" }]
  ])("tells what it means when the server sends %s", async ([, handler, offset, expected]) => {
    expect(await step(handler, offset)).toMatchObject(expected)
  })

  it.for<[string, Behaviour, object]>([
    ["just that", { slice: () => [400, 600] }, { _tag: "Continues", end: 600, body: bytes.subarray(400, 600) }],
    ["more", { slice: () => [100, 900] }, { _tag: "Continues", end: 600, body: bytes.subarray(400, 600) }],
    [
      "more, and then stalls",
      { slice: () => [400, 900], stopAfter: 200, cutWhen: never },
      { body: bytes.subarray(400, 600) }
    ],
    ["less", { slice: () => [400, 500] }, { _tag: "Continues", end: 500, body: bytes.subarray(400, 500) }],
    ["the whole file", { ignoreRange: true }, { _tag: "StartsOver", end: 1000, body: bytes }],
    ["a cut body", { slice: () => [400, 600], stopAfter: 100 }, { failed: "Cut" }]
  ])("gives no byte past the end of a range when the server sends %s", async ([, behaviour, expected]) => {
    let asked: string | undefined
    const handler: Handler = (request, response) => {
      asked = request.headers.range
      serving(behaviour)(request, response)
    }
    expect(await step(handler, 400, 600)).toMatchObject(expected)
    expect(asked).toBe("bytes=400-599")
  })
})
