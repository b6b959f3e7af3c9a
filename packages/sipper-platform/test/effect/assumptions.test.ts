// Behaviour of Effect's HTTP clients that transfers rest on, and that no type states. These tests use no sipper. If an
// upgrade of Effect fails one, the file that its group names must change.
import { NodeHttpClient } from "@effect/platform-node"
import { Context, Effect, Layer, Option, type Scope } from "effect"
import { FetchHttpClient, HttpClient, HttpClientRequest, HttpClientResponse } from "effect/http"
import { describe, expect, it } from "vitest"
import { serve, status } from "../http/server.ts"

const using = <A, E>(
  layer: Layer.Layer<HttpClient.HttpClient>,
  use: (client: HttpClient.HttpClient) => Effect.Effect<A, E, Scope.Scope>
) => Effect.runPromise(Effect.flatMap(HttpClient.HttpClient, use).pipe(Effect.scoped, Effect.provide(layer)))

describe("http/client/fetch.ts assumes that", () => {
  /** Succeeds with a request, after it has changed the fiber's context. */
  const changing = (url: string, change: (context: Context.Context<never>) => Context.Context<never>) =>
    Effect.withFiber((fiber) => {
      fiber.setContext(change(fiber.context))
      return Effect.succeed(HttpClientRequest.get(url))
    })

  it("`withScope` restores the context that the argument of `postprocess` has changed", async () => {
    const Mark = Context.Reference("test/Mark", { defaultValue: () => "outside" })
    // A client with no layer around it, which would restore the context too.
    const bare = HttpClient.make((request) => Effect.succeed(HttpClientResponse.fromWeb(request, new Response())))
    const send = HttpClient.withScope(bare).postprocess(changing("http://127.0.0.1/", Context.add(Mark, "inside")))
    expect(await Effect.runPromise(Effect.scoped(Effect.andThen(send, Mark)))).toBe("outside")
  })

  it("the argument of `postprocess` sees the `Fetch` of the client's layer, and can replace it", async () => {
    const { url } = await serve(status(200))
    const ofLayer: typeof fetch = async () => new Response(null, { status: 201 })
    const replacement: typeof fetch = async () => new Response(null, { status: 202 })
    let seen: unknown
    const request = changing(url, (context) => {
      seen = Context.getOrUndefined(context, FetchHttpClient.Fetch)
      return Context.add(context, FetchHttpClient.Fetch, replacement)
    })
    const layer = Layer.provide(FetchHttpClient.layer, Layer.succeed(FetchHttpClient.Fetch, ofLayer))
    const response = await using(layer, (client) => HttpClient.withScope(client).postprocess(request))
    expect([seen, response.status]).toEqual([ofLayer, 202])
  })
})

describe("http/client/send.ts assumes that", () => {
  it("`mapRequest` applies in `preprocess`, and not again in `postprocess`", async () => {
    const { requests, url } = await serve(status(200))
    const request = HttpClientRequest.get(url)
    const prepared = await using(NodeHttpClient.layerNodeHttp, (plain) => {
      const client = HttpClient.mapRequest(plain, HttpClientRequest.bearerToken("key"))
      return Effect.andThen(client.postprocess(Effect.succeed(request)), client.preprocess(request))
    })
    expect(prepared.headers["authorization"]).toBe("Bearer key")
    expect(requests.map(({ headers }) => headers.authorization)).toEqual([undefined])
  })
})

describe("http/client/response.ts assumes that", () => {
  it("`toWeb` gives a response of `fetch`, which has decoded its body, and none of `node:http`", async () => {
    const { url } = await serve(status(200))
    const isWeb = (client: HttpClient.HttpClient) =>
      Effect.map(client.get(url), (response) => Option.isSome(HttpClientResponse.toWeb(response)))
    expect(await using(FetchHttpClient.layer, isWeb)).toBe(true)
    expect(await using(NodeHttpClient.layerNodeHttp, isWeb)).toBe(false)
  })
})
