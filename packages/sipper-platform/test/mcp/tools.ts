import { Deferred, Effect, Layer, Schema } from "effect"
import { McpProtocol, McpServer, Tool, Toolkit } from "effect/ai"
import { Progress } from "sipper"
import * as Mcp from "sipper-platform/Mcp"

export const protocols = [
  McpProtocol.v2026_07_28,
  McpProtocol.v2025_11_25,
  McpProtocol.v2025_06_18,
  McpProtocol.v2025_03_26,
  McpProtocol.v2024_11_05
] as const

const Tools = Toolkit.make(
  Tool.make("count", { parameters: Schema.Struct({ steps: Schema.Int, millis: Schema.Int }), success: Schema.Int }),
  Tool.make("hang"),
  Tool.make("awaitInterruption")
)

const Handlers = Tools.toLayer(
  Effect.map(Deferred.make<void>(), (interrupted) =>
    Tools.of({
      count: ({ steps, millis }) =>
        Mcp.report(Progress.count(Array.from({ length: steps }), () => Effect.sleep(millis))).pipe(Effect.as(steps)),
      hang: () =>
        Mcp.report(
          Progress.count([1], () => Effect.onInterrupt(Effect.never, () => Deferred.succeed(interrupted, undefined)))
        ).pipe(Effect.asVoid),
      awaitInterruption: () => Deferred.await(interrupted)
    })
  )
)

/** The options of the server that the official client talks to. */
export const server = {
  name: "test",
  version: "1.0.0",
  protocols,
  registrations: McpServer.toolkit(Tools).pipe(Layer.provide(Handlers))
}
