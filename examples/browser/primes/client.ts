import { BrowserWorker } from "@effect/platform-browser"
import { Effect, Layer } from "effect"
import { RpcClient } from "effect/rpc"
import { Sipper } from "sipper"
import { PrimesApi } from "./api.ts"

const OverWorker = RpcClient.layerProtocolWorker({ size: 1 }).pipe(
  Layer.provide(BrowserWorker.layer(() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" })))
)

/** Counts in a Web Worker that lives as long as the run. */
export const countPrimes = (below: number) =>
  RpcClient.make(PrimesApi).pipe(
    Effect.map((client) => Sipper.fromEvents(client.CountPrimes({ below }))),
    Sipper.unwrap,
    Sipper.transform(Effect.scoped),
    Sipper.provide(OverWorker)
  )
