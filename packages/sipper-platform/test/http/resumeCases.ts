// What a server may do after a download was cut, and which ranges it must then be asked for.
import type { IncomingHttpHeaders } from "node:http"
import { gzipSync } from "node:zlib"
import { type Behaviour, file, type Handler, redirect, sample, status } from "./server.ts"

export const bytes = sample(200_000)
export const other = sample(200_000, "b")
export const cut = 70_000
export const rest = `bytes=${cut}-`
const bothEnds = `bytes=${cut}-199999`
const everyForm = [rest, bothEnds, bothEnds]
export const whole = undefined

export const sameTag = { headers: { etag: '"1"' } }
export const noTag = { headers: { etag: undefined } }
const weakTag = { headers: { etag: 'W/"1"' } }
const dated = (modified: string, etag?: string) => ({ headers: { etag, "last-modified": modified } })
const longAgo = "Sun, 06 Nov 1994 08:49:37 GMT"
const secondLater = "Sun, 06 Nov 1994 08:49:38 GMT"
const thisSecond = { headers: { etag: undefined, "last-modified": longAgo, date: longAgo } }
const nginxTag = (date: string) => ({ headers: { etag: '"2ebc98a1-30d40"', "last-modified": longAgo, date } })
const unsized = { headers: { "content-length": undefined } }

export interface Case {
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
/** Answers every request for a range with `handler`, and the others well. */
const onRange = (
  handler: Handler,
  when: (headers: IncomingHttpHeaders) => boolean = () => true,
  behaviour?: Behaviour
): Array<Handler> => [
  (request, response) =>
    (request.headers.range && when(request.headers) ? handler : file(bytes, behaviour))(request, response)
]
const isOpen = ({ range }: IncomingHttpHeaders) => range?.endsWith("-") === true
const hasIfRange = (headers: IncomingHttpHeaders) => "if-range" in headers
const ignoring = (behaviour: Behaviour = {}) => file(bytes, { ...behaviour, ignoreRange: true })
const tagged = (etag: string) => ({ headers: { etag } })
const azure = tagged("0x8DA11B22C33D44E")
/** Honours `If-Range` with the date, and leaves the date out of the 206. */
const silentOnDate: Handler = (request, response) => {
  const isSame = request.headers["if-range"] === longAgo
  file(bytes, isSame ? { ...noTag, ignoreIfRange: true } : { ...dated(longAgo), ignoreRange: true })(request, response)
}
const changedTo = (now: Buffer, behaviour: Behaviour = {}) => ({ later: [file(now, behaviour)], now })
const labelled = (range: string | undefined) => ({
  later: sends({ headers: { "content-range": range } }),
  ranges: [rest, whole]
})

export const cases: Record<string, Case> = {
  "behaves well": { ranges: [rest] },
  "states no length at first": { first: unsized, ranges: [rest] },
  "states no length for the slice": { later: sends(unsized), ranges: [rest] },
  "has only an old date": { first: dated(longAgo), later: [file(bytes, dated(longAgo))], ranges: [rest] },
  "is cut before the first byte": { first: { stopAfter: 0 }, ranges: [whole] },
  "is cut after the last byte": {
    first: { ...unsized, stopAfter: 200_000 },
    ranges: ["bytes=200000-", "bytes=200000-", whole]
  },
  "is unavailable in between": { later: [status(503), file(bytes)], ranges: [rest, rest] },
  "ignores Range": { later: [ignoring()], ranges: everyForm },
  "says that it ignores Range": { later: [ignoring({ headers: { "accept-ranges": "none" } })], ranges: [rest] },
  "ignores a range with one end, and has a tag without quotes": {
    first: azure,
    later: onRange(ignoring(azure), isOpen, azure),
    ranges: [rest, bothEnds]
  },
  "refuses a range with one end": { later: onRange(status(400), isOpen), ranges: [rest, bothEnds] },
  "takes only ranges with both ends, and caps them": {
    later: onRange(status(416), isOpen, { slice: (from) => [from, from + 100_000] }),
    ranges: [rest, bothEnds, "bytes=170000-199999"]
  },
  "ignores a range under If-Range": { later: onRange(ignoring(), hasIfRange), ranges: everyForm },
  "quotes its tag only at first": {
    first: tagged('"ab12"'),
    later: [file(bytes, { ...tagged("ab12"), ignoreIfRange: true })],
    ranges: [rest]
  },
  "does not repeat the date in the slice": { first: dated(longAgo), later: [silentOnDate], ranges: [rest, whole] },
  "changes the file, ignores If-Range and gives no date in the slice": {
    first: dated(longAgo),
    later: [file(other, { ...noTag, ignoreIfRange: true }), file(other, dated(secondLater))],
    now: other,
    ranges: [rest, whole, whole]
  },
  "gives no date in the slice, and is busy at first when asked for it": {
    first: dated(longAgo),
    later: [silentOnDate, status(503), file(bytes, dated(longAgo))],
    ranges: [rest, whole, whole]
  },
  "gives no date in the slice, and refuses to be asked for it": {
    first: dated(longAgo),
    later: [silentOnDate, status(403), file(bytes, dated(longAgo))],
    ranges: [rest, whole, whole]
  },
  "changes the file twice, around a first slice with no date": {
    first: dated(longAgo),
    later: [file(sample(200_000, "c"), { ...noTag, slice: () => [0, 100_000] }), file(other, dated(secondLater))],
    now: other,
    ranges: [rest, whole, whole]
  },
  "changes the file, and gives no date in a slice without If-Range": {
    first: dated(longAgo),
    later: [status(400), status(400), file(other, noTag)],
    now: other,
    ranges: [...everyForm, whole, whole]
  },
  "changes the date and ignores If-Range": {
    first: dated(longAgo),
    ...changedTo(other, { ...dated(secondLater), ignoreIfRange: true }),
    ranges: [rest, whole]
  },
  "changes the file under a placeholder for a tag": {
    first: tagged("undefined"),
    ...changedTo(other, tagged("undefined")),
    ranges: [whole]
  },
  "changes the file under a weak tag without quotes": {
    first: tagged("W/1"),
    ...changedTo(other, tagged("W/1")),
    ranges: [whole]
  },
  "writes = in its Content-Range": { ...labelled("bytes=70000-199999/200000"), ranges: [rest] },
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
    later: onRange(file(bytes, { status: 200, headers: { "content-range": undefined } })),
    ranges: [...everyForm, whole]
  },
  "sends an unlabelled, unsized slice as 200": {
    later: onRange(file(bytes, { status: 200, headers: { "content-range": undefined, "content-length": undefined } })),
    ranges: [...everyForm, whole]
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
  "drops the validator from the slice": { later: sends({ ...noTag, ignoreIfRange: true }), ranges: [rest, whole] },
  "codes the slice": { later: sends({ headers: { "content-encoding": "gzip" } }), ranges: [rest, whole] },
  "codes the second answer": {
    first: noTag,
    later: [file(gzipSync(bytes), { headers: { "content-encoding": "gzip" } })],
    ranges: [whole]
  },
  "answers a range with 416": { later: onRange(status(416)), ranges: [...everyForm, whole] },
  "answers a range with 412": { later: onRange(status(412)), ranges: [...everyForm, whole] },
  "answers a range with 400": { later: onRange(status(400)), ranges: [...everyForm, whole] },
  "answers a range with 204": { later: onRange(status(204)), ranges: [...everyForm, whole] },
  "has no validator": { first: noTag, ranges: [whole] },
  "has no validator, and is cut again sooner": {
    first: noTag,
    later: sends({ ...noTag, stopAfter: 100 }),
    ranges: [whole, whole]
  },
  "changes the file": { ...changedTo(other), ranges: [rest, whole] },
  "changes the file and ignores If-Range": { ...changedTo(other, { ignoreIfRange: true }), ranges: [rest, whole] },
  "shrinks the file below the part": {
    ...changedTo(sample(999), { ignoreIfRange: true }),
    ranges: [...everyForm, whole]
  },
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
