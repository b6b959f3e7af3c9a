import * as HttpClientRequest from "effect/http/HttpClientRequest"

const defaults = { accept: "*/*", "user-agent": "sipper" }

/** Many hosts refuse a request without these headers, and `node:http` sends neither. `others` are sent by other means. */
export const withDefaultHeaders = (
  request: HttpClientRequest.HttpClientRequest,
  others: Record<string, string> = {}
): HttpClientRequest.HttpClientRequest => {
  const missing = Object.entries(defaults).filter(([name]) => !(name in request.headers || name in others))
  return missing.length === 0 ? request : HttpClientRequest.setHeaders(request, missing)
}
