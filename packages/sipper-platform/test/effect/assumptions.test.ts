// Behaviour of Effect that transfers and jobs rest on, and that no type states. These tests use no sipper. If an
// upgrade of Effect fails one, the file that its group names must change.
import { gzipSync } from "node:zlib"
import { NodeHttpClient } from "@effect/platform-node"
import { type Cause, Context, Effect, Fiber, Layer, Option, Queue, type Scope } from "effect"
import { FetchHttpClient, HttpClient, HttpClientRequest, HttpClientResponse } from "effect/http"
import { describe, expect, it } from "vitest"
import { file, never, sample, serve, status } from "../http/server.ts"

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

  it.for([FetchHttpClient.layer, NodeHttpClient.layerNodeHttp])(
    "under `withScope`, the scope's close ends an unread response (client %$)",
    async (layer) => {
      const server = await serve(file(sample(100), { stopAfter: 10, cutWhen: never }))
      // The client's layer is still open while the test waits, so only the scope can have closed the connection.
      const closed = await using(layer, (client) =>
        Effect.andThen(Effect.scoped(HttpClient.withScope(client).get(server.url)), Effect.promise(server.allClosed))
      )
      expect(closed).toHaveLength(1)
    }
  )
})

describe("http/client/response.ts assumes that", () => {
  it("a response that `toWeb` accepts has been decoded, and one that it refuses has not", async () => {
    const coded = gzipSync("text")
    const { url } = await serve(file(coded, { headers: { "content-encoding": "gzip" } }))
    const read = Effect.fnUntraced(function* (client: HttpClient.HttpClient) {
      const response = yield* client.get(url)
      return [Option.isSome(HttpClientResponse.toWeb(response)), Buffer.from(yield* response.arrayBuffer)]
    })
    expect(await using(FetchHttpClient.layer, read)).toEqual([true, Buffer.from("text")])
    expect(await using(NodeHttpClient.layerNodeHttp, read)).toEqual([false, coded])
  })

  it("a queue that has failed first gives what it holds, and then the failure", () => {
    const taken = Effect.gen(function* () {
      const queue = yield* Queue.bounded<number, string | Cause.Done>(4)
      yield* Effect.andThen(Queue.offerAll(queue, [1, 2]), Effect.fail("cut")).pipe(Queue.into(queue))
      return [yield* Queue.takeAll(queue), yield* Effect.flip(Queue.takeAll(queue))]
    })
    expect(Effect.runSync(taken)).toEqual([[1, 2], "cut"])
  })
})

describe("http/download/toStream.ts assumes that", () => {
  it("an offer to a queue of capacity 0 waits until it is taken", async () => {
    const queue = Effect.runSync(Queue.bounded<number>(0))
    const offer = Effect.runFork(Queue.offer(queue, 1))
    expect(offer.pollUnsafe()).toBeUndefined()
    expect(await Effect.runPromise(Effect.all([Queue.take(queue), Fiber.join(offer)]))).toEqual([1, true])
  })
})

describe("job/run/gate.ts assumes that", () => {
  it("a fiber's field `interruptible` is false in a finalizer, and a later fiber has a higher id", () => {
    const seen: Array<[number, unknown]> = []
    const note = Effect.withFiber((fiber) => Effect.succeed(seen.push([fiber.id, Reflect.get(fiber, "interruptible")])))
    Effect.runSync(Effect.ensuring(note, note))
    Effect.runSync(note)
    expect(seen.map(([, interruptible]) => interruptible)).toEqual([true, false, true])
    expect(seen[2]![0]).toBeGreaterThan(seen[0]![0])
  })
})
