// Effect's own transports, each with the settings that a stream of events needs. Nothing here is about sippers.
import { NodeHttpClient, NodeWorker, NodeWorkerRunner } from "@effect/platform-node"
import * as NodeWS from "@effect/platform-node/NodeWS"
import { Layer } from "effect"
import { HttpRouter } from "effect/http"
import { type Rpc, RpcClient, type RpcGroup, RpcSerialization, RpcServer } from "effect/rpc"
import { Socket } from "effect/socket"
import { Worker } from "node:worker_threads"

// `layerJson` would hold an HTTP response back until the work has ended.
const Serialization = RpcSerialization.layerNdjson

// Without this, a defect in one handler ends the connection's other calls.
const serverOptions = { disableFatalDefects: true }

/** Serves `group` over HTTP at `/http`, and over a WebSocket at `/websocket`. */
export const serve = <Rpcs extends Rpc.Any>(group: RpcGroup.RpcGroup<Rpcs>) =>
  HttpRouter.serve(
    Layer.merge(
      RpcServer.layerHttp({ ...serverOptions, group, path: "/http", protocol: "http" }),
      RpcServer.layerHttp({ ...serverOptions, group, path: "/websocket", protocol: "websocket" })
    ),
    { disableLogger: true, disableListenLog: true }
  ).pipe(Layer.provide(Serialization))

/** Serves `group` to the thread that started this one. */
export const serveInWorker = <Rpcs extends Rpc.Any>(group: RpcGroup.RpcGroup<Rpcs>) =>
  RpcServer.layer(group, serverOptions).pipe(
    Layer.provide(RpcServer.layerProtocolWorkerRunner),
    Layer.provide(NodeWorkerRunner.layer)
  )

/** `origin` is the server's, such as `http://127.0.0.1:3000`. */
export const overHttp = (origin: string) =>
  RpcClient.layerProtocolHttp({ url: `${origin}/http` }).pipe(
    Layer.provide([Serialization, NodeHttpClient.layerNodeHttp])
  )

export const overWebSocket = (origin: string) =>
  RpcClient.layerProtocolSocket().pipe(
    Layer.provide([Serialization, Socket.layerWebSocket(`${origin.replace(/^http/, "ws")}/websocket`)]),
    // Node 20 has no global WebSocket. From Node 22 on, `NodeSocket.layerWebSocket(url)` does all of this.
    Layer.provide(NodeWS.layerWebSocketConstructor)
  )

export const overWorker = (spawn: () => Worker) =>
  RpcClient.layerProtocolWorker({ size: 1, concurrency: 16 }).pipe(Layer.provide(NodeWorker.layer(spawn)))

/** Starts a thread on a TypeScript file, which needs tsx again. A compiled program needs only `new Worker(entry)`. */
export const spawnWorker = (entry: URL): Worker =>
  new Worker(new URL("withTsx.mjs", import.meta.url), {
    execArgv: ["--conditions=sipper-source"],
    workerData: entry.href
  })
