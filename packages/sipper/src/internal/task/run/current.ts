// `runtime/current.ts` knows tasks and figures only by the little that a sipper needs. These are the same, with their
// whole types.
import type * as Fiber from "effect/Fiber"
import type * as Tracer from "effect/Tracer"
import * as current from "../../runtime/current.ts"
import type { Figure } from "./figure.ts"
import type { RunningTask } from "./running.ts"

export { setTaskIn, withCurrent } from "../../runtime/current.ts"

export const taskIn = current.taskIn as (span: Tracer.AnySpan | undefined) => RunningTask | undefined

export const currentTask = current.currentTask as (fiber: Fiber.Fiber<unknown, unknown>) => RunningTask | undefined

export const currentFigure = current.currentFigure as (fiber: Fiber.Fiber<unknown, unknown>) => Figure | undefined
