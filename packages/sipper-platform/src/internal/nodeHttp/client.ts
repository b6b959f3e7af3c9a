import type { Agent as HttpsAgent } from "node:https"
import type { ConnectionOptions } from "node:tls"
import * as NodeHttpClient from "@effect/platform-node/NodeHttpClient"
import * as Effect from "effect/Effect"
import * as HttpClient from "effect/http/HttpClient"
import type { HttpClientError } from "effect/http/HttpClientError"
import * as HttpClientRequest from "effect/http/HttpClientRequest"
import type * as Redacted from "effect/Redacted"
import type * as Scope from "effect/Scope"
import { withDefaultHeaders } from "../shared/defaultHeaders.ts"
import { codeOf } from "../shared/systemCode.ts"
import { type AgentSettings, makeAgent } from "./agent.ts"
import { isStale, onlyReads } from "./pool.ts"
import { makeRoute } from "./proxy.ts"
import { makeTlsContext } from "./tlsContext.ts"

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

/** Whether Node's parser refused a head that may be repaired. */
const isMalformed = ({ reason: { cause } }: HttpClientError): boolean =>
  /^HPE_(?!INVALID_CONSTANT|HEADER_OVERFLOW)/.test(codeOf(cause) ?? "")

export const makeClient = /* @__PURE__ */ Effect.fnUntraced(function* ({
  noProxy,
  proxy,
  rejectUnauthorized,
  ...tls
}: Options): Effect.fn.Return<HttpClient.HttpClient, never, Scope.Scope> {
  const routes = {
    http: makeRoute("http", { noProxy, proxy }, process.env),
    https: makeRoute("https", { noProxy, proxy }, process.env)
  }
  const tlsSettings = {
    tlsContext: makeTlsContext(tls),
    verification: rejectUnauthorized === undefined ? {} : { rejectUnauthorized }
  }
  const agentFor = (scheme: "http" | "https", kind: AgentSettings["kind"]) =>
    Effect.acquireRelease(
      Effect.sync(() => makeAgent({ secure: scheme === "https", route: routes[scheme], kind, ...tlsSettings })),
      (agent) => Effect.sync(() => agent.destroy())
    )
  const clientFor = Effect.fnUntraced(function* (kind: AgentSettings["kind"]) {
    const agents = { http: yield* agentFor("http", kind), https: (yield* agentFor("https", kind)) as HttpsAgent }
    return yield* Effect.provideService(NodeHttpClient.makeNodeHttp, NodeHttpClient.HttpAgent, agents)
  })
  const [pooled, fresh, repairing] = [
    yield* clientFor("pooled"),
    yield* clientFor("fresh"),
    yield* clientFor("repairing")
  ]

  const send = (given: HttpClientRequest.HttpClientRequest) => {
    // With `Expect`, Node writes the headers before an agent can rewrite them for a proxy. The body is not held back anyway.
    const request = withDefaultHeaders(
      "expect" in given.headers ? HttpClientRequest.removeHeader(given, "expect") : given
    )
    const first = pooled.execute(request)
    if (!onlyReads(request.method) || request.body._tag !== "Empty") return first
    return first.pipe(
      Effect.catchIf(
        ({ reason }) => isStale(reason.cause),
        () => fresh.execute(request)
      ),
      Effect.catchIf(isMalformed, () => repairing.execute(request))
    )
  }
  return HttpClient.makeWith((prepared) => Effect.flatMap(prepared, send), pooled.preprocess)
})
