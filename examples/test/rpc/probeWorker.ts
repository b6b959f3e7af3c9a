import { NodeRuntime } from "@effect/platform-node"
import { Layer } from "effect"
import { serveInWorker } from "../../rpc/transports.ts"
import { ProbeApi, ProbeHandlers } from "./probe.ts"

serveInWorker(ProbeApi).pipe(Layer.provide(ProbeHandlers), Layer.launch, NodeRuntime.runMain)
