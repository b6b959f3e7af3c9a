import type { Headers } from "effect/http/Headers"

/** `undefined` unless the text is a whole number that a `number` holds exactly. */
export const parseCount = (text: string | undefined): number | undefined =>
  text !== undefined && /^\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : undefined

export const isSuccess = (status: number): boolean => status >= 200 && status < 300

export const isChunked = (headers: Headers): boolean =>
  "transfer-encoding" in headers && /chunked$/i.test(headers["transfer-encoding"])

/** Chunks override `Content-Length` (RFC 9112, 6.3). */
export const contentLength = (headers: Headers): number | undefined =>
  isChunked(headers) ? undefined : parseCount(headers["content-length"])

/** `Content-Range`, if it counts bytes. Some APIs use the header for a page of items, which says nothing of the body. */
export const byteRangeHeader = (headers: Headers): string | undefined =>
  "content-range" in headers && /^bytes/i.test(headers["content-range"]) ? headers["content-range"] : undefined

/** The bytes from `start` on and before `end`. */
export interface ByteRange {
  readonly start: number
  readonly end: number
  readonly total: number | undefined
}

/** `undefined` for a value whose numbers RFC 9110, 14.4 calls invalid. Some servers repeat the `=` of the request. */
export const contentRange = (value: string): ByteRange | undefined => {
  const match = /^bytes[ =:]+(\d+)-(\d+)\/(\d+|\*)$/i.exec(value)
  const [start, last, total] = [parseCount(match?.[1]), parseCount(match?.[2]), parseCount(match?.[3])]
  if (start === undefined || last === undefined || last < start) return undefined
  if (total === undefined ? match?.[3] !== "*" : total <= last) return undefined
  return { start, end: last + 1, total }
}

/** The three forms of RFC 9110, 5.6.7. `Date.parse` alone takes "1.5" for a date, and the third form for local time. */
const parseDate = (value: string | undefined): number | undefined => {
  if (value === undefined || !/^[A-Z][a-z]{2,8},? .* \d\d:\d\d:\d\d (GMT|\d{4})$/.test(value)) return undefined
  const time = Date.parse(value.endsWith("GMT") ? value : `${value} GMT`)
  return Number.isNaN(time) ? undefined : time
}

/** All the responses of one second have the same `Date`. */
let last: { readonly value?: string | undefined; readonly time?: number | undefined } = {}

export const httpDate = (value: string | undefined): number | undefined =>
  (last = value === last.value ? last : { value, time: parseDate(value) }).time
