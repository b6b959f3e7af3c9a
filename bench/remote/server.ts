// The far end, in a thread of its own: it serves its parent directly, or listens on loopback and posts its origin.
import { NodeHttpServer, NodeRuntime } from "@effect/platform-node"
import { Effect, Layer } from "effect"
import { HttpServer } from "effect/http"
import { createServer } from "node:http"
import { parentPort } from "node:worker_threads"
import { serve, serveInWorker } from "../../examples/rpc/transports.ts"
import { Api, Handlers } from "./api.ts"

const announce = HttpServer.addressFormattedWith((origin) => Effect.sync(() => parentPort?.postMessage(origin)))

const Listening = Layer.effectDiscard(announce).pipe(
  Layer.provide(serve(Api)),
  Layer.provide(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 }))
)

const server = process.argv.includes("listen")
  ? Effect.orDie(Layer.launch(Listening))
  : Effect.orDie(Layer.launch(serveInWorker(Api)))

server.pipe(Effect.provide(Handlers), NodeRuntime.runMain)
