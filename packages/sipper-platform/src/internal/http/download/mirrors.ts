// Makes a transfer of each mirror. A client's middleware may add a token to every request, in a header or in the query.
// So, as after a redirect, a mirror on another origin is asked without it, and gets only what its own request has.
import * as Effect from "effect/Effect"
import * as HttpClientRequest from "effect/http/HttpClientRequest"
import * as Option from "effect/Option"
import { errorsFor, type TransferError } from "../error.ts"
import type { FileOptions } from "../options.ts"
import { checkRequest, toRequest } from "../request.ts"
import { prepare, requestFields, type Transfer } from "../transfer.ts"

/** The headers that a mirror takes from the first request, unless it has its own. They hold no secret. */
const inherited = ["accept", "accept-language", "user-agent"]

export const noFileInHead = "the answer to a HEAD request has no file"

const isRequest = (value: unknown): boolean =>
  typeof value === "string" || value instanceof URL || HttpClientRequest.isHttpClientRequest(value)

const mirrorOf = (
  first: Transfer,
  given: HttpClientRequest.HttpClientRequest,
  options: FileOptions
): Effect.Effect<Transfer, TransferError> => {
  const request = HttpClientRequest.setHeaders(
    given,
    Object.entries(first.request.headers).filter(([name]) => inherited.includes(name) && !(name in given.headers))
  )
  if (request.method === "HEAD") {
    return Effect.fail(errorsFor(request.url)({ _tag: "InvalidRequest", description: noFileInHead }))
  }
  const crossOrigin = Option.exists(HttpClientRequest.toUrl(request), ({ origin }) => origin !== first.url.origin)
  return Effect.map(
    requestFields(crossOrigin ? checkRequest(request) : prepare(first.client, request), options),
    (fields) => ({ ...first, ...fields, crossOrigin })
  )
}

/** The transfer, and then one for each of its mirrors. */
export const withMirrors = (
  first: Transfer,
  options: FileOptions
): Effect.Effect<readonly [Transfer, ...Array<Transfer>], TransferError> => {
  const { mirrors } = options
  if (mirrors === undefined) return Effect.succeed([first])
  if (!Array.isArray(mirrors) || !mirrors.every(isRequest)) {
    const description = "mirrors must be an array of URLs or requests"
    return Effect.fail(first.makeError({ _tag: "InvalidRequest", description }))
  }
  return Effect.map(
    Effect.forEach(mirrors, (mirror) => mirrorOf(first, toRequest(mirror, "GET"), options)),
    (others) => [first, ...others]
  )
}
