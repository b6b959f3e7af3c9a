/**
 * Draws the tasks that `Task.track` names: live bars on a terminal, plain lines anywhere else.
 *
 * @module
 */
import type * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import { layer as layerImpl } from "./internal/bars/layer.ts"
import type { Options } from "./internal/bars/options.ts"
import { suspend as suspendImpl } from "./internal/bars/suspend.ts"

export type { Output } from "./internal/bars/terminal/terminal.ts"

export type { Line } from "./internal/bars/layout/line.ts"

export type { Options }

/**
 * Draws every task inside it, with its steps, log and warnings. What the program prints appears above the bars, and a
 * prompt gets the terminal while it asks. The last state stays on the screen when the layer closes.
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

/**
 * Clears the bars while the effect has the terminal, for an editor, a pager or a child process that asks for a password.
 * Without bars, it only runs the effect. Effect's `Prompt` needs no such call.
 *
 * @example
 * ```ts no-run
 * import { Effect } from "effect"
 * import { ChildProcess } from "effect/process"
 * import { Bars } from "sipper-platform"
 *
 * const editor = ChildProcess.make("vi", ["NOTES.md"], {
 *   stdin: "inherit",
 *   stdout: "inherit",
 *   stderr: "inherit",
 *   detached: false
 * })
 * export const editNotes = Bars.suspend(Effect.scoped(Effect.flatMap(editor, (child) => child.exitCode)))
 * ```
 */
export const suspend: <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R> = suspendImpl
