import { NodeHttpServer } from "@effect/platform-node"
import { Context, Effect, Layer } from "effect"
import { HttpServer } from "effect/http"
import { createServer } from "node:http"

/** Runs `app` on a free loopback port for the rest of the scope. */
export const listen = Effect.fnUntraced(function* <A, E, R>(app: Layer.Layer<A, E, R>) {
  const context = yield* Layer.build(
    Layer.provideMerge(app, NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 }))
  )
  return { origin: HttpServer.formatAddress(Context.get(context, HttpServer.HttpServer).address) }
})
