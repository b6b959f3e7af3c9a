import * as Headers from "effect/http/Headers"
import * as HttpClientRequest from "effect/http/HttpClientRequest"

const defaults = { accept: "*/*", "user-agent": "sipper" }
const names = ["accept", "user-agent"] as const

/** Many hosts refuse a request without these headers, and `node:http` sends neither. `others` are sent by other means. */
export const withDefaultHeaders = (
  request: HttpClientRequest.HttpClientRequest,
  others: Record<string, string> = {}
): HttpClientRequest.HttpClientRequest => {
  const { body, hash, headers, method, url, urlParams } = request
  const missing = names.filter((name) => !(name in headers || name in others))
  if (missing.length === 0) return request
  const added: Record<string, string> = {}
  for (const name of missing) added[name] = defaults[name]
  return HttpClientRequest.makeWith(
    method,
    url,
    urlParams,
    hash,
    Headers.merge(headers, added as Headers.Headers),
    body
  )
}
