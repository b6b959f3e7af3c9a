// An agent on a mock model: streamed tokens, parallel tools with their progress, and a retry after a rate limit.
//
//   pnpm example examples/agent/main.ts
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect } from "effect"
import { Bars } from "sipper-platform"
import { ask } from "./agent.ts"
import { MockModel } from "./mockModel.ts"
import { ToolsLive } from "./tools.ts"

ask("Why did build 812 fail?").pipe(
  Effect.provide([MockModel, ToolsLive, Bars.layer()]),
  Effect.flatMap(Console.log),
  NodeRuntime.runMain
)
