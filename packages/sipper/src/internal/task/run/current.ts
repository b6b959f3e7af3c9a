// How a fiber finds the current task, which is the innermost one around it.
//
// A tracked task is in the fiber's context. A task that was made from a span cannot be, because a tracer cannot change
// the context, so it is a property of its span. Forked fibers inherit both, which is all that nesting needs.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import type * as Tracer from "effect/Tracer"
import type { RunningTask } from "./running.ts"

interface Current {
  readonly task: RunningTask | undefined
  /** The task of the span that was current when `task` became so. A span with any other is further in. */
  readonly spanTask: RunningTask | undefined
}

const Current = /* @__PURE__ */ Context.Reference<Current>("sipper/Task/Current", {
  defaultValue: () => ({ task: undefined, spanTask: undefined })
})

type SpanWithTask = Tracer.AnySpan & { "~sipper/Task/Current"?: RunningTask }

/** Records the current task of the work in a span. */
export const setTaskIn = (span: SpanWithTask, task: RunningTask): void => {
  span["~sipper/Task/Current"] = task
}

export const taskIn = (span: SpanWithTask | undefined): RunningTask | undefined => {
  if (span?._tag !== "Span") return undefined
  // No tracer sees a span that is switched off. Its parent is the nearest span that is not.
  const parent: SpanWithTask | undefined = Option.getOrUndefined(span.parent)
  return span["~sipper/Task/Current"] ?? parent?.["~sipper/Task/Current"]
}

export const currentTask = (fiber: Fiber.Fiber<unknown, unknown>): RunningTask | undefined => {
  const { spanTask, task } = fiber.getRef(Current)
  const ofSpan = taskIn(fiber.cache.span)
  return ofSpan && ofSpan !== spanTask ? ofSpan : task
}

/** Makes `task` the current one for `effect`. Without one, it hides the tasks outside. */
export const withCurrent = <A, E, R>(
  effect: Effect.Effect<A, E, R>,
  task: RunningTask | undefined
): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => Effect.provideService(effect, Current, { task, spanTask: taskIn(fiber.cache.span) }))
