import { NodeRuntime, NodeStdio } from "@effect/platform-node"
import { Layer } from "effect"
import { McpServer } from "effect/ai"
import { server } from "./tools.ts"

McpServer.layerStdio(server).pipe(Layer.provide(NodeStdio.layer), Layer.launch, NodeRuntime.runMain)
