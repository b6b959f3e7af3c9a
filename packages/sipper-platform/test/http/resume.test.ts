import { readdir, readFile } from "node:fs/promises"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import { Effect, Schedule, Stream } from "effect"
import { type Progress, Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { onEachClient, quick, tempFolder } from "./clients.ts"
import { type Behaviour, file, type Handler, redirect, sample, serve, sha256, status } from "./server.ts"

const bytes = sample(200_000)
const other = sample(200_000, "b")
const cut = 70_000
const rest = `bytes=${cut}-`
const whole = undefined

const sameTag = { headers: { etag: '"1"' } }
const noTag = { headers: { etag: undefined } }
const weakTag = { headers: { etag: 'W/"1"' } }
const dated = (modified: string, etag?: string) => ({ headers: { etag, "last-modified": modified } })
const longAgo = "Sun, 06 Nov 1994 08:49:37 GMT"
const secondLater = "Sun, 06 Nov 1994 08:49:38 GMT"
const thisSecond = { headers: { etag: undefined, "last-modified": longAgo, date: longAgo } }
const nginxTag = (date: string) => ({ headers: { etag: '"2ebc98a1-30d40"', "last-modified": longAgo, date } })
const unsized = { headers: { "content-length": undefined } }

interface Case {
  /** How the first response, which is cut, differs from a good one. */
  readonly first?: Behaviour
  /** The answers after that; a good server by default. */
  readonly later?: ReadonlyArray<Handler>
  /** The file at the end, if it has changed. */
  readonly now?: Buffer
  /** The `Range` of each request after the first. */
  readonly ranges: ReadonlyArray<string | undefined>
}

const sends = (behaviour: Behaviour) => [file(bytes, behaviour), file(bytes)]
const changedTo = (now: Buffer, behaviour: Behaviour = {}) => ({ later: [file(now, behaviour)], now })
const labelled = (range: string | undefined) => ({
  later: sends({ headers: { "content-range": range } }),
  ranges: [rest, whole]
})

const cases: Record<string, Case> = {
  "behaves well": { ranges: [rest] },
  "states no length at first": { first: unsized, ranges: [rest] },
  "states no length for the slice": { later: sends(unsized), ranges: [rest] },
  "has only an old date": { first: dated(longAgo), later: [file(bytes, dated(longAgo))], ranges: [rest] },
  "is cut before the first byte": { first: { stopAfter: 0 }, ranges: [whole] },
  "is cut after the last byte": { first: { ...unsized, stopAfter: 200_000 }, ranges: ["bytes=200000-", whole] },
  "is unavailable in between": { later: [status(503), file(bytes)], ranges: [rest, rest] },
  "ignores Range": { later: sends({ ignoreRange: true }), ranges: [rest] },
  "starts before the range": { later: sends({ slice: (from) => [from - 4321, Infinity] }), ranges: [rest] },
  "starts a 206 at 0": { later: sends({ slice: () => [0, Infinity] }), ranges: [rest] },
  "starts after the range": { later: sends({ slice: (from) => [from + 1, Infinity] }), ranges: [rest, whole] },
  "sends only bytes that are already there": { later: sends({ slice: () => [10, 20] }), ranges: [rest, rest] },
  "caps its slices": {
    later: [file(bytes, { slice: (from) => [from, from + 50_000] })],
    ranges: [rest, "bytes=120000-", "bytes=170000-"]
  },
  "sends a labelled slice as 200": { later: sends({ status: 200 }), ranges: [rest] },
  "sends an unlabelled slice as 200": {
    later: sends({ status: 200, headers: { "content-range": undefined } }),
    ranges: [rest, whole]
  },
  "sends an unlabelled, unsized slice as 200": {
    later: sends({ status: 200, headers: { "content-range": undefined, "content-length": undefined } }),
    ranges: [rest, whole]
  },
  "labels the whole file as the slice": {
    later: sends({ ignoreRange: true, status: 206, headers: { "content-range": `bytes ${cut}-199999/200000` } }),
    ranges: [rest, whole]
  },
  "leaves out Content-Range": labelled(undefined),
  "sends a backward Content-Range": labelled("bytes 199999-70000/200000"),
  "sends a Content-Range past the total": labelled("bytes 70000-199999/199999"),
  "sends a Content-Range in another unit": labelled("items 70000-199999/200000"),
  "does not state the total again": { ...labelled("bytes 70000-199999/*"), ranges: [rest] },
  "never states the total": { first: unsized, ...labelled("bytes 70000-199999/*") },
  "drops the validator from the slice": { later: sends(noTag), ranges: [rest, whole] },
  "codes the slice": { later: sends({ headers: { "content-encoding": "gzip" } }), ranges: [rest, whole] },
  "codes the second answer": {
    first: noTag,
    later: [file(gzipSync(bytes), { headers: { "content-encoding": "gzip" } })],
    ranges: [whole]
  },
  "answers a range with 416": { later: [status(416), file(bytes)], ranges: [rest, whole] },
  "answers a range with 412": { later: [status(412), file(bytes)], ranges: [rest, whole] },
  "answers a range with 400": { later: [status(400), file(bytes)], ranges: [rest, whole] },
  "answers a range with 204": { later: [status(204), file(bytes)], ranges: [rest, whole] },
  "has no validator": { first: noTag, ranges: [whole] },
  "has no validator, and is cut again sooner": {
    first: noTag,
    later: sends({ ...noTag, stopAfter: 100 }),
    ranges: [whole, whole]
  },
  "changes the file": { ...changedTo(other), ranges: [rest, whole] },
  "changes the file and ignores If-Range": { ...changedTo(other, { ignoreIfRange: true }), ranges: [rest, whole] },
  "shrinks the file below the part": { ...changedTo(sample(999), { ignoreIfRange: true }), ranges: [rest, whole] },
  "shrinks the file, with no validator": { first: noTag, ...changedTo(sample(999), noTag), ranges: [whole] },
  "resizes the file under one tag": {
    first: sameTag,
    ...changedTo(sample(250_000, "b"), sameTag),
    ranges: [rest, whole]
  },
  "changes the file, with no validator": { first: noTag, ...changedTo(other, noTag), ranges: [whole] },
  "changes the file under a weak tag": { first: weakTag, ...changedTo(other, weakTag), ranges: [whole] },
  "changes the file under a weak tag and an old date": {
    first: dated(longAgo, 'W/"1"'),
    ...changedTo(other, dated(longAgo, 'W/"1"')),
    ranges: [whole]
  },
  "changes the file within its date's second": { first: thisSecond, ...changedTo(other, thisSecond), ranges: [whole] },
  "changes the file within the second that is its tag": {
    first: nginxTag(longAgo),
    ...changedTo(other, nginxTag(longAgo)),
    ranges: [whole]
  },
  "has a tag of the second before": {
    first: nginxTag(secondLater),
    later: [file(bytes, nginxTag(secondLater))],
    ranges: [rest]
  },
  "redirects to another file with the same tag": {
    first: sameTag,
    later: [redirect("/v2"), file(other, sameTag), redirect("/v2"), file(other, sameTag)],
    now: other,
    ranges: [rest, rest, whole, whole]
  }
}

onEachClient(({ fail, succeed }) => {
  /** Cuts once the client has reported the bytes, so that the next range is known. */
  const stage = async ({ first, later = [file(bytes)] }: Omit<Case, "ranges">) => {
    let arrive = () => {}
    const arrived = new Promise<void>((resolve) => (arrive = resolve))
    const stopAfter = first?.stopAfter ?? cut
    const server = await serve(file(bytes, { ...first, stopAfter, cutWhen: () => arrived }), ...later)
    const note = ({ completed }: Progress.Progress) => Effect.sync(() => completed >= stopAfter && arrive())
    return { ...server, note }
  }

  it.each(Object.entries(cases))("downloadFile ends right after a cut when the server %s", async (_, test) => {
    const { note, ranges, url } = await stage(test)
    const folder = await tempFolder()
    const path = join(folder, "out")
    const expected = test.now ?? bytes
    const { events, output } = await succeed(Sipper.tapProgress(Http.downloadFile(url, path, quick), note))
    expect(sha256(await readFile(path))).toBe(sha256(expected))
    expect(output).toMatchObject({ path, size: expected.length, status: 200 })
    expect(ranges()).toEqual([whole, ...test.ranges])
    expect(await readdir(folder)).toEqual(["out"])
    if (!test.now) expect(events.filter(({ total }) => total !== undefined && total !== bytes.length)).toEqual([])
  })

  it.each(Object.entries(cases))("download ends right after a cut when the server %s", async (_, test) => {
    const { note, url } = await stage(test)
    const checksum = sha256(test.now ?? bytes)
    const { output } = await succeed(Sipper.tapProgress(Http.download(url, { ...quick, checksum }), note))
    expect(sha256(output.body)).toBe(checksum)
    expect(output.headers["content-range"]).toBeUndefined()
  })

  it.each(Object.entries(cases))("downloadWith gives each byte once, or fails, when the server %s", async (_, test) => {
    const { note, url } = await stage(test)
    const got: Array<Uint8Array> = []
    const keep = Stream.runForEach((chunk: Uint8Array) => Effect.sync(() => got.push(chunk)))
    const sipper = Sipper.tapProgress(Http.downloadWith(url, keep, quick), note)
    if (test.now) {
      expect((await fail(sipper)).reason).toEqual({ _tag: "Changed" })
    } else {
      const counts = (await succeed(sipper)).events.map((event) => event.completed)
      expect(counts).toEqual(counts.toSorted((a, b) => a - b))
    }
    expect(sha256(Buffer.concat(got))).toBe(sha256(test.now ? bytes.subarray(0, cut) : bytes))
  })

  it("starts over once when the checksum shows that the validator lied", async () => {
    const { note, ranges, url } = await stage({ first: sameTag, later: [file(other, sameTag)] })
    const { output } = await succeed(
      Sipper.tapProgress(Http.download(url, { ...quick, checksum: sha256(other) }), note)
    )
    expect(sha256(output.body)).toBe(sha256(other))
    expect(ranges()).toEqual([whole, rest, whole])
  })

  it("gathers a file that comes in slices from the start, without a retry", async () => {
    const server = await serve(file(bytes, { slice: (from) => [from, from + 30_000] }))
    const { output } = await succeed(Http.download(server.url, { retry: Schedule.recurs(0) }))
    expect(sha256(output.body)).toBe(sha256(bytes))
    expect(output.headers["content-length"]).toBe("200000")
  })

  it("spends no retries on the slices that make up for a start over", async () => {
    const { note, url } = await stage({ later: [file(other, { slice: (from) => [from, from + 10_000] })] })
    const { output } = await succeed(Sipper.tapProgress(Http.download(url, quick), note))
    expect(sha256(output.body)).toBe(sha256(other))
  })

  it("gives up on a server whose file changes after every second slice", async () => {
    let answers = 0
    const server = await serve((request, response) => {
      const headers = { etag: `"${Math.floor(++answers / 3)}"` }
      return file(bytes, { headers, ignoreIfRange: true, slice: (from) => [from, from + 100] })(request, response)
    })
    expect((await fail(Http.download(server.url, { retry: Schedule.recurs(1) }))).reason._tag).toBe("Cut")
  })

  it.each<[string, Behaviour]>([
    ["a slice from the middle", { slice: () => [5, Infinity] }],
    ["a first slice with no validator", { ...noTag, slice: () => [0, 100] }],
    [
      "more than its label says",
      { status: 206, headers: { "content-length": undefined, "content-range": "bytes 0-9/10" } }
    ]
  ])("fails when a plain request gets %s", async (_, behaviour) => {
    const server = await serve(file(bytes, behaviour))
    expect((await fail(Http.download(server.url, quick))).reason._tag).toBe("InvalidResponse")
  })

  it("gives up on a server that repeats one slice", async () => {
    const server = await serve(file(bytes, { slice: () => [0, 100] }))
    expect((await fail(Http.download(server.url, quick))).reason._tag).toBe("Cut")
    expect(server.requests).toHaveLength(5)
  })
})
