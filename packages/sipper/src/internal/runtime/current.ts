// How a fiber finds the current task, which is the innermost one around it, and the figure that its progress goes to.
//
// A tracked task is in the fiber's context. A task that was made from a span cannot be, because a tracer cannot change
// the context, so it is a property of its span. Forked fibers inherit both, which is all that nesting needs.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import type * as Tracer from "effect/Tracer"
import type { Outlet } from "./outlet.ts"

type AnyFiber = Fiber.Fiber<unknown, unknown>

/** What an awaited sipper needs of a figure. `task/run/figure.ts` has the rest, which only a program with tasks loads. */
export interface Figure {
  /** Whether the task of a span inside it leaves the progress to this figure. */
  readonly passesSpans: boolean
  /** Runs work whose progress is a part of this figure. */
  add<A, E, R>(work: (outlet: Outlet<unknown>) => Effect.Effect<A, E, R>): Effect.Effect<A, E, R>
  /** Runs work whose awaited sippers are no part of it. */
  without<A, E, R>(work: Effect.Effect<A, E, R>): Effect.Effect<A, E, R>
}

export interface Task {
  readonly figure: Figure
}

interface Current {
  readonly task: Task | undefined
  readonly figure: Figure | undefined
  /** The task of the span that was current when `task` became so. A span with any other is further in. */
  readonly spanTask: Task | undefined
}

const Current = /* @__PURE__ */ Context.Reference<Current>("sipper/Task/Current", {
  defaultValue: () => ({ task: undefined, figure: undefined, spanTask: undefined })
})

type SpanWithTask = Tracer.AnySpan & { "~sipper/Task/Current"?: Task }

/** Records the current task of the work in a span. */
export const setTaskIn = (span: SpanWithTask, task: Task): void => {
  span["~sipper/Task/Current"] = task
}

export const taskIn = (span: SpanWithTask | undefined): Task | undefined => {
  if (span?._tag !== "Span") return undefined
  // No tracer sees a span that is switched off. Its parent is the nearest span that is not.
  const parent: SpanWithTask | undefined = span.parent._tag === "Some" ? span.parent.value : undefined
  return span["~sipper/Task/Current"] ?? parent?.["~sipper/Task/Current"]
}

/** The task of a span that is further in than the context's task. */
const innerTask = (fiber: AnyFiber, { spanTask, task }: Current): Task | undefined => {
  const ofSpan = taskIn(fiber.cache.span)
  return ofSpan === spanTask || ofSpan === task ? undefined : ofSpan
}

export const currentTask = (fiber: AnyFiber): Task | undefined => {
  const current = fiber.getRef(Current)
  return innerTask(fiber, current) ?? current.task
}

export const currentFigure = (fiber: AnyFiber): Figure | undefined => {
  const current = fiber.getRef(Current)
  const inner = innerTask(fiber, current)
  return inner === undefined || current.figure?.passesSpans ? current.figure : inner.figure
}

const within = <A, E, R>(
  fiber: AnyFiber,
  effect: Effect.Effect<A, E, R>,
  task: Task | undefined,
  figure: Figure | undefined
): Effect.Effect<A, E, R> =>
  Effect.provideService(effect, Current, { task, figure, spanTask: taskIn(fiber.cache.span) })

/** Makes `task` the current one for `effect`. Without one, it hides the tasks and the figures outside. */
export const withCurrent = <A, E, R>(effect: Effect.Effect<A, E, R>, task: Task | undefined): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => within(fiber, effect, task, task?.figure))

/** Makes `figure` the current one for `effect`, whose task stays as it is. */
export const withFigure = <A, E, R>(effect: Effect.Effect<A, E, R>, figure: Figure): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => within(fiber, effect, currentTask(fiber), figure))

/** Gives a function that runs an effect with the task and the figure that this fiber has now. */
export const captureCurrent = (fiber: AnyFiber): (<A>(effect: Effect.Effect<A>) => Effect.Effect<A>) => {
  const [task, figure] = [currentTask(fiber), currentFigure(fiber)]
  return (effect) => Effect.withFiber((later) => within(later, effect, task, figure))
}

/** Runs one try of some work, so that the progress of the sippers that it awaits is taken out if it fails. */
export const asTry = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => currentFigure(fiber)?.add(() => effect) ?? effect)
