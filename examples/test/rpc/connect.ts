import { Effect, Layer, Schedule } from "effect"
import { RpcClient } from "effect/rpc"
import { Worker } from "node:worker_threads"
import { Sipper } from "sipper"
import { bundleOf } from "../../../tools/bundleOf.ts"
import { overHttp, overWebSocket, overWorker, serve } from "../../rpc/transports.ts"
import { listen } from "../loopback.ts"
import { type Order, ProbeApi, ProbeHandlers, type Status } from "./probe.ts"

export const transports = ["http", "websocket", "worker"] as const
export type Transport = (typeof transports)[number]

const open = Effect.fnUntraced(function* (transport: Transport) {
  if (transport === "worker") {
    let thread: Worker | undefined
    const spawn = () => (thread = new Worker(bundleOf(new URL("probeWorker.ts", import.meta.url))))
    return {
      protocol: yield* Layer.build(overWorker(spawn)),
      cut: Effect.asVoid(Effect.promise(async () => thread?.terminate()))
    }
  }
  const { cut, origin } = yield* listen(Layer.provide(serve(ProbeApi), ProbeHandlers))
  return { protocol: yield* Layer.build((transport === "http" ? overHttp : overWebSocket)(origin)), cut }
})

/** A fresh probe server and a client of it. `cut` destroys the connection, or ends the thread. */
export const connect = Effect.fnUntraced(function* (transport: Transport) {
  const { cut, protocol } = yield* open(transport)
  const client = yield* Effect.provideContext(RpcClient.make(ProbeApi), protocol)
  // A WebSocket client refuses calls until it has connected again.
  const status = Effect.retry(client.Status(), Schedule.spaced("20 millis"))
  return {
    cut,
    status,
    work: (order: Order) => Sipper.fromEvents(client.Work(order)),
    statusOnce: (until: (status: Status) => boolean) =>
      Effect.repeat(status, { until, schedule: Schedule.spaced("20 millis") })
  }
})
