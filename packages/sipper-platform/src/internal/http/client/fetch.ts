import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as FetchHttpClient from "effect/http/FetchHttpClient"
import type { HttpClientRequest } from "effect/http/HttpClientRequest"
import { inBrowser } from "../../shared/environment.ts"

/** Node's `fetch` keeps a copy of all that it sends, unless redirects are errors. We allow that copy up to this size. */
const largestCopy = 16 * 1024 * 1024

/**
 * Makes a `FetchHttpClient` behave as the other clients do: return a redirect without following it, and send a stream's
 * length. It succeeds with the request, and on the way replaces the `Fetch` service with a wrapper.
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
      // `init.headers` includes those of `RequestInit`, which are for the first origin.
      const headers = new Headers(crossOrigin ? request.headers : init?.headers)
      if (length !== undefined) headers.set("content-length", String(length))
      const large = body._tag === "Stream" && (length ?? Infinity) > largestCopy
      return inner(url, { ...init, headers, ...(large ? { redirect: "error", window: null } : { redirect: "manual" }) })
    }
    fiber.setContext(Context.add(fiber.context, FetchHttpClient.Fetch, wrapper))
    return Effect.succeed(request)
  })
