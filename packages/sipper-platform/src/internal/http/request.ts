import * as Effect from "effect/Effect"
import * as Base64 from "effect/encoding/Base64"
import * as Headers from "effect/http/Headers"
import * as HttpBody from "effect/http/HttpBody"
import * as HttpClientRequest from "effect/http/HttpClientRequest"
import * as UrlParams from "effect/http/UrlParams"
import * as Option from "effect/Option"
import { errorsFor, type MakeError, type TransferError } from "./error.ts"

type Request = HttpClientRequest.HttpClientRequest

/** A URL is passed on as text: taken apart and encoded again, a signed query would no longer match. */
export const toRequest = (input: string | URL | Request, method: "GET" | "POST" | "PUT"): Request =>
  HttpClientRequest.isHttpClientRequest(input)
    ? input
    : HttpClientRequest.makeWith(method, String(input), UrlParams.empty, Option.none(), Headers.empty, HttpBody.empty)

export const isWebUrl = (url: URL): boolean => url.protocol === "http:" || url.protocol === "https:"

/** A request that is ready to be sent, with the client's middleware applied. */
export interface Prepared {
  readonly request: Request
  readonly url: URL
  readonly makeError: MakeError
}

/** Checks that the request can be sent, and gives its URL. The clients' own errors would quote a header's secret value. */
export const checkRequest = (request: Request): Effect.Effect<Prepared, TransferError> => {
  const url = Option.getOrUndefined(HttpClientRequest.toUrl(request))
  const makeError = errorsFor(url?.href ?? request.url)
  const invalid = (description: string) => Effect.fail(makeError({ _tag: "InvalidRequest", description }))
  if (url === undefined || !isWebUrl(url)) return invalid("not an http or https URL")
  for (const [name, value] of Object.entries(request.headers)) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) return invalid("a header's name has a character that HTTP does not allow")
    if (/[^\t\x20-\x7e\x80-\xff]/.test(value))
      return invalid(`the ${name} header has a character that HTTP does not allow`)
  }
  return Effect.succeed({ request, url, makeError })
}

/** The URL's user and password as an `Authorization` value. Of the clients, only `node:http` would send them. */
export const basicAuthorization = (url: URL): string | undefined => {
  if (url.username === "" && url.password === "") return undefined
  const bytes = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16))
  )
  return `Basic ${Base64.encode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)))}`
}

/** The URL as the server sees it. */
export const bareUrl = (url: URL): string => `${url.origin}${url.pathname}${url.search}`

/** The names of the query parameters whose values are `Redacted`. */
export const redactedParams = (request: Request): ReadonlyArray<string> =>
  request.urlParams.params.flatMap(([name, value]) => (typeof value === "string" ? [] : [name]))

/** RFC 9110, 9.2.2, and QUERY. */
export const isIdempotent = (method: string): boolean =>
  ["GET", "HEAD", "PUT", "DELETE", "OPTIONS", "TRACE", "QUERY"].includes(method)
