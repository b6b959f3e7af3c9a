import { NodeHttpServer } from "@effect/platform-node"
import { Effect, Layer } from "effect"
import { FetchHttpClient, HttpClient, HttpClientRequest, HttpRouter, HttpServerRequest } from "effect/http"
import { HttpApi, HttpApiBuilder, HttpApiError } from "effect/http-api"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import * as JobApi from "sipper-platform/JobApi"
import { Export } from "../job/fixtures.ts"

export const Api = HttpApi.make("api").add(JobApi.group(Export, { path: "/exports" }))

const userHeader = HttpServerRequest.HttpServerRequest.use(({ headers }) =>
  headers["x-user"] === undefined ? Effect.fail(new HttpApiError.Unauthorized()) : Effect.succeed(headers["x-user"])
)

/** Serves the API on loopback. The owner is the `x-user` header. */
export const serve = (port = 0, owner = userHeader) => {
  const server = createServer()
  const routes = Layer.provide(HttpApiBuilder.layer(Api), JobApi.layer(Api, Export, { owner }))
  const layer = HttpRouter.serve(routes, { disableLogger: true, disableListenLog: true }).pipe(
    Layer.provide(NodeHttpServer.layer(() => server, { host: "127.0.0.1", port }))
  )
  const address = () => (server.address() as AddressInfo).port
  return { server, layer, port: address, origin: () => `http://127.0.0.1:${address()}` }
}

export const clientFor = (baseUrl: string, user?: string) =>
  JobApi.client(Api, Export, {
    baseUrl,
    transformClient: user === undefined ? undefined : HttpClient.mapRequest(HttpClientRequest.setHeader("x-user", user))
  }).pipe(Effect.provide(FetchHttpClient.layer))

/** A request with no library, and its whole answer. */
export const ask = (url: string, init: RequestInit & { readonly headers?: Record<string, string> } = {}) =>
  Effect.promise(async () => {
    const headers = { "x-user": "ann", "content-type": "application/json", ...init.headers }
    const response = await fetch(url, { ...init, headers })
    return { status: response.status, headers: Object.fromEntries(response.headers), text: await response.text() }
  })
