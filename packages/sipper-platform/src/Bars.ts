/**
 * Draws the tasks that `Task.track` names: live bars on a terminal, plain lines anywhere else.
 *
 * @module
 */
import type * as Layer from "effect/Layer"
import type * as Task from "sipper/Task"
import { layer as layerImpl } from "./internal/bars/layer.ts"

/**
 * Where the display goes. `process.stdout` and Node's other writable streams fit.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Task } from "sipper"
 * import { Bars } from "sipper-platform"
 *
 * let log = ""
 * const output: Bars.Output = {
 *   write: (text, done) => {
 *     log += text
 *     done()
 *   }
 * }
 *
 * await Effect.void.pipe(Task.trackEffect("build"), Effect.provide(Bars.layer({ output, color: false })), Effect.runPromise)
 * log // => "[done] build\n"
 * ```
 */
export interface Output {
  /** Must call `done` when it has taken the text. No frame is written meanwhile. */
  write(text: string, done: (error?: Error | null) => void): unknown
  readonly isTTY?: boolean | undefined
  /** Read for every frame, as `rows` is. */
  readonly columns?: number | undefined
  readonly rows?: number | undefined
  /** A terminal's file descriptor. Frames go straight to that terminal, so that they never block. */
  readonly fd?: number | undefined
  on?(event: "error", listener: () => void): unknown
  off?(event: "error", listener: () => void): unknown
}

/**
 * What `render` knows about a line.
 *
 * @example
 * ```ts
 * import type { Bars } from "sipper-platform"
 *
 * const render = ({ depth, task }: Bars.Line) => `${"  ".repeat(depth)}${task.label}: ${task.outcome ?? "running"}`
 * render({ task: { id: 2, label: "test" }, depth: 1, width: 79, color: false, text: "" }) // => "  test: running"
 * ```
 */
export interface Line {
  /** The task, with no control character left in its texts. */
  readonly task: Task.Entry
  /** 0 for a root. */
  readonly depth: number
  /** The cells that the line may take; `Infinity` for plain lines. */
  readonly width: number
  /** Whether colours in the result are kept. */
  readonly color: boolean
  /** The line as it would be without `render`. */
  readonly text: string
}

/**
 * The options of `layer`.
 *
 * @example
 * ```ts
 * import type { Bars } from "sipper-platform"
 *
 * const options: Bars.Options = { mode: process.argv.includes("--no-bars") ? "plain" : undefined }
 * options.mode // => undefined
 * ```
 */
export interface Options {
  /** The default is `process.stderr`. */
  readonly output?: Output | undefined
  /** The default is `"live"` on a terminal, unless `CI` is set or `TERM` is `dumb`. */
  readonly mode?: "live" | "plain" | undefined
  /** The default follows `FORCE_COLOR`, then `NO_COLOR`, and is otherwise on for live bars. */
  readonly color?: boolean | undefined
  /** Replaces a task's line. The result is cut to the width, and loses every control sequence but its colours. */
  readonly render?: ((line: Line) => string) | undefined
}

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
