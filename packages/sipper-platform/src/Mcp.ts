/**
 * A sipper as the handler of an MCP tool, whose progress reaches the client. The guide is `docs/mcp.md`.
 *
 * @module
 */
import type { Effect } from "effect/Effect"
import type { Progress } from "sipper/Progress"
import type { Sipper } from "sipper/Sipper"
import { report as reportImpl } from "./internal/mcp/report.ts"

/**
 * Runs a sipper in a handler of Effect's `McpServer`, and sends its progress to the caller as `notifications/progress`,
 * about ten times a second. It needs no service: if the caller did not ask for progress, or there is no MCP
 * server, it only runs the work.
 *
 * @example
 * ```ts
 * import { Effect, Schema } from "effect"
 * import { Tool, Toolkit } from "effect/ai"
 * import { Progress } from "sipper"
 * import * as Mcp from "sipper-platform/Mcp"
 *
 * const Tools = Toolkit.make(Tool.make("measure", { success: Schema.Array(Schema.Int) }))
 * const measure = Progress.count(["a", "bc"], (word) => Effect.succeed(word.length))
 *
 * export const Handlers = Tools.toLayer({ measure: () => Mcp.report(measure) })
 *
 * await Effect.runPromise(Mcp.report(measure)) // => [1, 2]
 * ```
 */
export const report: <A, E, R>(self: Sipper<A, Progress, E, R>) => Effect<A, E, R> = reportImpl
