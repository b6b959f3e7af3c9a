/**
 * Draws the tasks that `Task.track` names: live bars on a terminal, plain lines anywhere else.
 *
 * @module
 */
import type * as Layer from "effect/Layer"
import { layer as layerImpl } from "./internal/bars/layer.ts"
import type { Options } from "./internal/bars/options.ts"

export type { Output } from "./internal/bars/terminal/terminal.ts"

export type { Line } from "./internal/bars/layout/line.ts"

export type { Options }

/**
 * Provides a `Task.Reporter` that draws, and a `Console` whose output, `Effect.log` included, appears above the bars.
 * The last state stays on the screen when the layer closes.
 *
 * Output that bypasses Effect, such as the global `console.log`, is drawn over.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Progress, Task } from "sipper"
 * import { Bars } from "sipper-platform"
 *
 * const squares = Progress.count([1, 2, 3], (n) => Effect.succeed(n * n)).pipe(Task.track("square"))
 *
 * const result = await squares.pipe(Effect.provide(Bars.layer()), Effect.runPromise)
 * result // => [1, 4, 9]
 * ```
 */
export const layer: (options?: Options) => Layer.Layer<never> = layerImpl
