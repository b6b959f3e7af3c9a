// The worker thread's entry point.
import { NodeRuntime } from "@effect/platform-node"
import { Layer } from "effect"
import { PrimesApi } from "./api.ts"
import { PrimesHandlers } from "./handlers.ts"
import { serveInWorker } from "./transports.ts"

serveInWorker(PrimesApi).pipe(Layer.provide(PrimesHandlers), Layer.launch, NodeRuntime.runMain)
