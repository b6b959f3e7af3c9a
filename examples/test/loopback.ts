import { NodeHttpServer } from "@effect/platform-node"
import { Context, Effect, Layer } from "effect"
import { HttpServer } from "effect/http"
import { createServer } from "node:http"
import type { Socket } from "node:net"

/** Runs `app` on a free loopback port for the rest of the scope. `cut` destroys the connections that are open. */
export const listen = Effect.fnUntraced(function* <A, E, R>(app: Layer.Layer<A, E, R>) {
  const sockets = new Set<Socket>()
  const server = createServer().on("connection", (socket) => {
    sockets.add(socket)
    socket.on("close", () => sockets.delete(socket))
  })
  const context = yield* Layer.build(
    Layer.provideMerge(
      app,
      NodeHttpServer.layer(() => server, { host: "127.0.0.1", port: 0 })
    )
  )
  return {
    origin: HttpServer.formatAddress(Context.get(context, HttpServer.HttpServer).address),
    cut: Effect.sync(() => sockets.forEach((socket) => socket.destroy()))
  }
})
