import type { Agent as HttpsAgent } from "node:https"
import type { ConnectionOptions } from "node:tls"
import * as NodeHttpClient from "@effect/platform-node/NodeHttpClient"
import * as Effect from "effect/Effect"
import * as HttpClient from "effect/http/HttpClient"
import type { HttpClientError } from "effect/http/HttpClientError"
import type * as HttpClientRequest from "effect/http/HttpClientRequest"
import type * as Redacted from "effect/Redacted"
import type * as Scope from "effect/Scope"
import { withDefaultHeaders } from "../shared/defaultHeaders.ts"
import { makeAgent } from "./agent.ts"
import { makeRoute } from "./proxy.ts"

/**
 * The settings of the client. `ca`, `cert` and the others of `tls.connect` apply to servers and to `https` proxies.
 *
 * @example
 * ```ts
 * import * as NodeHttp from "sipper-platform/NodeHttp"
 *
 * const office: NodeHttp.Options = { proxy: "http://proxy.example.com:3128", noProxy: "localhost, 10.0.0.0/8" }
 * export const client = NodeHttp.layerOptions(office)
 * ```
 */
export interface Options extends Pick<
  ConnectionOptions,
  "ca" | "cert" | "key" | "pfx" | "passphrase" | "rejectUnauthorized"
> {
  /** The proxy for every request, in place of those in the environment, or `false` for none. */
  readonly proxy?: string | Redacted.Redacted | false | undefined
  /** The hosts to reach without a proxy, in place of `no_proxy` and in its form. */
  readonly noProxy?: string | undefined
}

/** Whether Node's parser refused the response, to a request that can safely be sent again. */
const isMalformed = ({ reason }: HttpClientError): boolean =>
  ["GET", "HEAD"].includes(reason.request.method) &&
  reason.request.body._tag === "Empty" &&
  reason.cause instanceof Error &&
  "code" in reason.cause &&
  /^HPE_(?!INVALID_CONSTANT|HEADER_OVERFLOW)/.test(String(reason.cause.code))

export const makeClient = /* @__PURE__ */ Effect.fnUntraced(function* ({
  noProxy,
  proxy,
  ...tls
}: Options): Effect.fn.Return<HttpClient.HttpClient, never, Scope.Scope> {
  const agentFor = (scheme: "http" | "https", lenient: boolean) =>
    Effect.acquireRelease(
      Effect.sync(() =>
        makeAgent({
          secure: scheme === "https",
          route: makeRoute(scheme, { noProxy, proxy }, process.env),
          tls,
          lenient
        })
      ),
      (agent) => Effect.sync(() => agent.destroy())
    )
  const clientFor = Effect.fnUntraced(function* (lenient: boolean) {
    const agents = { http: yield* agentFor("http", lenient), https: (yield* agentFor("https", lenient)) as HttpsAgent }
    return yield* Effect.provideService(NodeHttpClient.makeNodeHttp, NodeHttpClient.HttpAgent, agents)
  })
  const [strict, lenient] = [yield* clientFor(false), yield* clientFor(true)]

  const send = (request: HttpClientRequest.HttpClientRequest) =>
    Effect.catchIf(strict.execute(request), isMalformed, () => lenient.execute(request))
  return HttpClient.makeWith(
    (prepared) => Effect.flatMap(prepared, (request) => send(withDefaultHeaders(request))),
    strict.preprocess
  )
})
