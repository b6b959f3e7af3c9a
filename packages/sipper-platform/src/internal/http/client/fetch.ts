import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as FetchHttpClient from "effect/http/FetchHttpClient"
import * as Headers from "effect/http/Headers"
import type { HttpClientRequest } from "effect/http/HttpClientRequest"
import { withDefaultHeaders } from "../../shared/defaultHeaders.ts"
import { inBrowser } from "../../shared/environment.ts"
import { isSafeAcrossOrigins } from "./redirect.ts"

/** Node's `fetch` keeps a copy of all that it sends, unless redirects are errors. We allow that copy up to this size. */
const largestCopy = 16 * 1024 * 1024

/**
 * Makes a `FetchHttpClient` behave as the other clients do: return a redirect without following it, and send a stream's
 * length. It replaces the `Fetch` service with a wrapper, and succeeds with the request, which has gained the default
 * headers that neither it nor the `RequestInit` has.
 *
 * It must be the argument of the client's `postprocess`. Only there can it see the `Fetch` and `RequestInit` that the
 * client's layer provides; a wrapper provided from outside would replace them. `HttpClient.withScope`, around that call,
 * restores the fiber's context afterwards.
 */
export const configureFetch = (request: HttpClientRequest, crossOrigin: boolean): Effect.Effect<HttpClientRequest> =>
  Effect.withFiber((fiber) => {
    if (inBrowser()) return Effect.succeed(request)
    const inner = Context.getOrUndefined(fiber.context, FetchHttpClient.Fetch) ?? globalThis.fetch
    const { body } = request
    const length = body._tag === "Stream" ? body.contentLength : undefined
    const wrapper: typeof fetch = (url, init) => {
      const headers = new globalThis.Headers(init?.headers)
      if (length !== undefined) headers.set("content-length", String(length))
      const large = body._tag === "Stream" && (length ?? Infinity) > largestCopy
      return inner(url, { ...init, headers, ...(large ? { redirect: "error", window: null } : { redirect: "manual" }) })
    }

    // The headers of `RequestInit` are for the first origin.
    const init = Context.getOrUndefined(fiber.context, FetchHttpClient.RequestInit)
    const given = Object.entries(Headers.fromInput(init?.headers as Headers.Input | undefined))
    const headers = Object.fromEntries(given.filter(([name]) => !crossOrigin || isSafeAcrossOrigins(name)))
    fiber.setContext(
      fiber.context.pipe(
        Context.add(FetchHttpClient.Fetch, wrapper),
        Context.add(FetchHttpClient.RequestInit, { ...init, headers })
      )
    )
    return Effect.succeed(withDefaultHeaders(request, headers))
  })
