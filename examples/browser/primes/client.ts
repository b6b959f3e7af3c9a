import { BrowserWorker } from "@effect/platform-browser"
import { Effect, Layer } from "effect"
import { RpcClient, type RpcClientError } from "effect/rpc"
import { Sipper } from "sipper"
import { PrimesApi } from "./api.ts"

const OverWorker = RpcClient.layerProtocolWorker({ size: 1 }).pipe(
  Layer.provide(BrowserWorker.layer(() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" })))
)

/** A browser gives a cause when a worker throws, and none when its script does not load. */
const explain = ({ reason }: RpcClientError.RpcClientError) =>
  Sipper.fail(
    reason._tag === "WorkerReceiveError" && reason.cause === undefined
      ? new Error("The worker's script could not be loaded from the server.")
      : new Error(`The worker failed: ${reason.cause instanceof Error ? reason.cause.message : reason.message}`)
  )

/** Counts in a Web Worker that lives as long as the run. */
export const countPrimes = (below: number) =>
  RpcClient.make(PrimesApi).pipe(
    Effect.map((client) => Sipper.fromEvents(client.CountPrimes({ below }))),
    Sipper.unwrap,
    Sipper.catchTag("RpcClientError", explain),
    Sipper.transform(Effect.scoped),
    Sipper.provide(OverWorker)
  )
