import * as Headers from "effect/http/Headers"
import type { Reason } from "../error.ts"
import { isWebUrl } from "../request.ts"

/** One request of a chain of redirects. */
export interface Hop {
  readonly method: string
  readonly url: URL
  readonly headers: Headers.Headers
  readonly hasBody: boolean
  /** Whether the chain has left the first origin. */
  readonly crossOrigin: boolean
}

/** As in the Fetch standard. */
export const maxRedirects = 20

/** A 300 is followed only if it has a `Location`, as any other is. */
export const isRedirect = (status: number): boolean => [300, 301, 302, 303, 307, 308].includes(status)

const bodyHeaders = ["content-type", "content-length", "content-encoding", "content-language"]

/** The only headers that follow a redirect to another origin. Any other might hold an API key. */
export const isSafeAcrossOrigins = (name: string): boolean =>
  ["accept", "accept-encoding", "accept-language", "user-agent", "range", "if-range"].includes(name) ||
  bodyHeaders.includes(name)

/** Header values arrive as Latin-1, and servers put raw UTF-8 in `Location`. */
const escapeBytes = (location: string): string =>
  location.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`)

export const follow = (hop: Hop, status: number, location: string): Hop | Reason => {
  const escaped = escapeBytes(location)
  const url = URL.canParse(escaped, hop.url) ? new URL(escaped, hop.url) : undefined
  if (url === undefined || !isWebUrl(url)) {
    return { _tag: "Redirect", description: "redirected to something that is not an http or https URL" }
  }
  const leaves = url.origin !== hop.url.origin
  const toGet = status === 303 ? hop.method !== "HEAD" : status <= 302 && hop.method === "POST"
  const kept = Object.entries(hop.headers).filter(
    ([name]) => (!leaves || isSafeAcrossOrigins(name)) && !(toGet && bodyHeaders.includes(name))
  )
  return {
    method: toGet ? "GET" : hop.method,
    url,
    headers: Headers.fromInput(kept),
    hasBody: hop.hasBody && !toGet,
    crossOrigin: hop.crossOrigin || leaves
  }
}
