// How a fiber finds the innermost task around it.
//
// A tracked task is in the fiber's context. A task that was made from a span cannot be, because a tracer cannot change
// the context, so it is a property of its span. Forked fibers inherit both, which is all that nesting needs.
//
// Another copy of this package may read the key and the property, so their names stay.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import type * as Tracer from "effect/Tracer"
import type { Plan } from "./plan.ts"
import { routeOf } from "./reporter.ts"
import { leadsAnywhere } from "./route.ts"
import type { RunningTask } from "./running.ts"
import { ToSpans } from "./toSpans.ts"

type AnyFiber = Fiber.Fiber<unknown, unknown>

interface Tracked {
  readonly task: RunningTask | undefined
  /** The task of the span that was current when `task` became so. A span with any other is further in. */
  readonly spanTask: RunningTask | undefined
}

const Tracked = /* @__PURE__ */ Context.Reference<Tracked>("sipper/Task/Tracked", {
  defaultValue: () => ({ task: undefined, spanTask: undefined })
})

type SpanWithTask = Tracer.AnySpan & { "~sipper/task"?: RunningTask }

/** Records the innermost task of the work in a span. */
export const setTaskIn = (span: SpanWithTask, task: RunningTask): void => {
  span["~sipper/task"] = task
}

export const taskIn = (span: SpanWithTask | undefined): RunningTask | undefined => {
  if (span?._tag !== "Span") return undefined
  // No tracer sees a span that is switched off. Its parent is the nearest span that is not.
  const parent: SpanWithTask | undefined = Option.getOrUndefined(span.parent)
  return span["~sipper/task"] ?? parent?.["~sipper/task"]
}

export const currentTask = (fiber: AnyFiber): RunningTask | undefined => {
  const { spanTask, task } = fiber.getRef(Tracked)
  const ofSpan = taskIn(fiber.cache.span)
  return ofSpan && ofSpan !== spanTask ? ofSpan : task
}

/** Makes `task` the current one for `effect`. Without one, it hides the tasks outside. */
export const withInnermost = <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  task: RunningTask | undefined
): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => Effect.provideService(effect, Tracked, { task, spanTask: taskIn(fiber.cache.span) }))

/** The plan of the current task. For a tree that was set up inside that task, the steps are roots. */
export const currentPlan = (fiber: AnyFiber): Plan | undefined => {
  const task = currentTask(fiber)
  const { plan } = routeOf(fiber.context)
  return plan && task?.route.plan === plan ? task.plan : plan
}

/** Whether a task that started on this fiber would reach anybody. */
export const isWatched = (fiber: AnyFiber): boolean => leadsAnywhere(routeOf(fiber.context)) || fiber.getRef(ToSpans)

/** Runs the work of a task that nobody watches. What it says must not land on a task outside. */
export const muted = <A, E, R>(fiber: AnyFiber, effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  currentTask(fiber) ? withInnermost(effect, undefined) : effect
