/**
 * One HTML file that tells what happened in a run. The guide is `docs/report.md`.
 *
 * @module
 */
import type { Layer } from "effect/Layer"
import { layer as layerImpl } from "./internal/report/layer.ts"

/**
 * Records the tasks inside it, and writes them to the file at `path` when it closes: after a success, a failure or an
 * interruption, and also when the program ends first. It replaces the file, and makes its folder if that is missing.
 * If it cannot write, it logs an error, and the work's result stands.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Task } from "sipper"
 * import * as Report from "sipper-platform/Report"
 *
 * await Task.log("12 modules").pipe(Task.trackEffect("build"), Effect.provide(Report.layer("report.html")), Effect.runPromise)
 * ```
 */
export const layer: (path: string) => Layer<never> = layerImpl
