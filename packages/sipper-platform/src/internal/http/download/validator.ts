// A validator is a response's `ETag` or `Last-Modified`. It names one version of the file at one URL (RFC 9110, 8.8).
import type { Headers } from "effect/http/Headers"
import { httpDate } from "../headers.ts"

export const isDate = (value: string): boolean => /^[ -~]+$/.test(value) && httpDate(value) !== undefined

/** What a server's program prints when it has no tag. It stays the same when the file changes. */
const placeholder = /^(null|undefined|none|nil|true|false|[*0-])$/i

/** Some hosts, such as Azure's blob service, leave out the quotes. */
const isStrongTag = (value: string): boolean =>
  /^"[\x21\x23-\x7e\x80-\xff]*"$/.test(value) || (/^(?!w\/)[\x21\x23-\x7e]+$/i.test(value) && !placeholder.test(value))

export const isValidator = (value: string): boolean => isStrongTag(value) || isDate(value)

export const isSameValidator = (a: string, b: string): boolean => a.replaceAll('"', "") === b.replaceAll('"', "")

/**
 * Whether no other file is likely to have this validator: it is a tag that holds a hash or a long id. Dates and counters
 * repeat, and so do the tags that nginx, Apache and others make of a file's time and size.
 */
export const isUnique = (validator: string): boolean =>
  /[a-z\d+/_]{22}|[\da-f]{20}|[\da-f]{8}(-[\da-f]{4}){3}|^"?([\da-f]{16}|0x[\da-f]{15})"?$/i.test(validator)

const tagOf = ({ etag }: Headers): string | undefined =>
  etag === undefined || etag === "" || placeholder.test(etag) ? undefined : etag

/** nginx's tag is only the file's second and size, in hex: within that second, the file can change under it. */
const isOfThisSecond = (tag: string, headers: Headers): boolean =>
  /^"[\da-f]+-/.test(tag) && Number.parseInt(tag.slice(1), 16) * 1000 === httpDate(headers["date"])

/** `Last-Modified`, if it is at least this long before the response. A file can change twice within its date's second. */
const dateOlderThan = (millis: number, { date, "last-modified": modified }: Headers): string | undefined =>
  (httpDate(date) ?? Number.NaN) - (httpDate(modified) ?? Number.NaN) >= millis ? modified : undefined

/**
 * A value for `If-Range` that changes whenever the bytes do (RFC 9110, 13.1.5): a strong entity tag or, only when there
 * is no tag at all, a modification date. The date must be a minute old, which allows for two clocks (8.8.2.2).
 */
export const strongValidator = (headers: Headers): string | undefined => {
  const tag = tagOf(headers)
  if (tag === undefined) return dateOlderThan(60_000, headers)
  return isStrongTag(tag) && !isOfThisSecond(tag, headers) ? tag : undefined
}

/** A value with which to ask later whether the file has changed. For that, a weak tag will do (13.1.2). */
export const cacheValidator = (headers: Headers): string | undefined => {
  const tag = tagOf(headers)
  if (tag === undefined) return dateOlderThan(1000, headers)
  return isOfThisSecond(tag, headers) ? undefined : tag
}

/** Whether the response names another version than `validator` does. Tags are compared without their `W/`. */
export const contradicts = (headers: Headers, validator: string): boolean => {
  const own = isDate(validator) ? headers["last-modified"] : tagOf(headers)
  return own !== undefined && !isSameValidator(own.replace(/^W\//, ""), validator.replace(/^W\//, ""))
}
