// How long a server asks a client to wait. `Retry-After` says so outright. The headers of a rate limit only describe a
// quota, and come with every response, so they are a wait only when the quota is why the next request would fail.
import type { Headers } from "effect/http/Headers"
import { isTransientStatus } from "../shared/transientStatus.ts"
import { httpDate, parseCount } from "./headers.ts"

interface Quota {
  readonly remaining: number | undefined
  /** The milliseconds until there is more. */
  readonly wait: number | undefined
}

/** It may have a fraction, and be followed by parameters or by a repeat of the header. */
const numberIn = (text: string | undefined): number | undefined => {
  const digits = /^-?\d+(\.\d+)?(?=\s*([;,]|$))/.exec(text ?? "")?.[0]
  return digits === undefined ? undefined : Number(digits)
}

const isoDate = (text: string | undefined): number | undefined =>
  (text !== undefined && /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:?\d\d)$/.test(text) && Date.parse(text)) || undefined

const until = (time: number | undefined, now: number): number | undefined =>
  time === undefined ? undefined : Math.max(0, Math.ceil(time - now))

/** One name serves for seconds from now, and for seconds or milliseconds since 1970. No window lasts for 30 years. */
const untilReset = (text: string | undefined, now: number): number | undefined => {
  const count = numberIn(text)
  if (count === undefined) return until(httpDate(text) ?? isoDate(text), now)
  return count < 1e9 ? until(count * 1000, 0) : until(count < 1e12 ? count * 1000 : count, now)
}

/** The IETF's `RateLimit`: a list such as `"hour";r=0;t=30, "day";r=9;t=600`, or the older `remaining=0, reset=30`. */
const listedQuotas = (value: string, now: number): ReadonlyArray<Quota> => {
  const unquoted = value.replace(/"(\\.|[^"\\])*"?/g, "")
  const quota = (text: string, remaining: string, reset: string): Quota => {
    const field = (name: string) => new RegExp(`(?:^|[;,\\s])${name}=([^;,]*)`).exec(text)?.[1]
    return { remaining: numberIn(field(remaining)), wait: untilReset(field(reset), now) }
  }
  return [quota(unquoted, "remaining", "reset"), ...unquoted.split(",").map((item) => quota(item, "r", "t"))]
}

/** A quota in headers of its own, such as `X-RateLimit-Remaining` and `X-RateLimit-Reset`. */
const splitQuotas = (headers: Headers, now: number): ReadonlyArray<Quota> =>
  ["ratelimit", "x-ratelimit", "rate-limit", "x-rate-limit"].map((prefix) => ({
    remaining: numberIn(headers[`${prefix}-remaining`]),
    wait: untilReset(
      headers[`${prefix}-reset-after`] ?? headers[`${prefix}-reset`] ?? headers[`${prefix}-retry-after`],
      now
    )
  }))

/** GitHub refuses with 403 when a quota is used up. A 429 blames any quota that does not say that it has room. */
const quotaWait = (status: number, headers: Headers, now: number): number | undefined => {
  if (!isTransientStatus(status) && status !== 403) return undefined
  const quotas = [...listedQuotas(headers["ratelimit"] ?? "", now), ...splitQuotas(headers, now)]
  const waits = quotas.flatMap(({ remaining, wait }) =>
    wait !== undefined && (remaining === undefined ? status === 429 : remaining < 1) ? [wait] : []
  )
  return waits.length === 0 ? undefined : Math.max(...waits)
}

const retryAfter = (headers: Headers, now: number): number | undefined => {
  const value = headers["retry-after"]
  if (value !== undefined && /^\d+$/.test(value)) return Number(value) * 1000
  return until(httpDate(value), now) ?? parseCount(headers["retry-after-ms"] ?? headers["x-ms-retry-after-ms"])
}

/** In milliseconds. A date is measured against the server's own clock when it gives one. */
export const statedWait = (status: number, headers: Headers, localNow: number): number | undefined => {
  const now = httpDate(headers["date"]) ?? localNow
  return retryAfter(headers, now) ?? quotaWait(status, headers, now)
}
