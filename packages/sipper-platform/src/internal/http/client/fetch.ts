import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as FetchHttpClient from "effect/http/FetchHttpClient"
import type { HttpClientRequest } from "effect/http/HttpClientRequest"
import { inBrowser } from "../../shared/platform.ts"

/** Node's `fetch` keeps a copy of all that it sends unless redirects are errors. Up to this size, it may. */
const largestCopy = 16 * 1024 * 1024

/**
 * Gives the request, and makes a `FetchHttpClient` treat it as the other clients do: hand redirects back, and send a
 * stream's length. It is the argument of `postprocess`, and changes the fiber's context from there, because only there
 * are the `Fetch` and `RequestInit` of the client's layer in view: provided from outside, ours would replace them. The
 * caller's `withScope` puts the context back.
 */
export const tameFetch = (request: HttpClientRequest, foreign: boolean): Effect.Effect<HttpClientRequest> =>
  Effect.withFiber((fiber) => {
    if (inBrowser()) return Effect.succeed(request)
    const inner = Context.getOrUndefined(fiber.context, FetchHttpClient.Fetch) ?? globalThis.fetch
    const { body } = request
    const length = body._tag === "Stream" ? body.contentLength : undefined
    const tamed: typeof fetch = (url, init) => {
      // `init.headers` includes those of `RequestInit`, which are for the first origin.
      const headers = new Headers(foreign ? request.headers : init?.headers)
      if (length !== undefined) headers.set("content-length", String(length))
      const large = body._tag === "Stream" && (length ?? Infinity) > largestCopy
      return inner(url, { ...init, headers, ...(large ? { redirect: "error", window: null } : { redirect: "manual" }) })
    }
    fiber.setContext(Context.add(fiber.context, FetchHttpClient.Fetch, tamed))
    return Effect.succeed(request)
  })
