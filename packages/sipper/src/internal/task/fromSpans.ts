// A tracer that makes a task of each span. It reads where to report from the fiber that starts the span, so the layer
// works whether the display is outside it, inside it or beside it.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Tracer from "effect/Tracer"
import { Backlog, CurrentBacklog } from "./backlog.ts"
import { doneAsSuccess } from "./events.ts"
import { currentTask, isWatched, setTaskIn, taskIn } from "./innermost.ts"
import { RunningTask } from "./running.ts"
import { ToSpans } from "./toSpans.ts"

type SpanOptions = Parameters<Tracer.Tracer["span"]>[0]
type AnyFiber = Fiber.Fiber<unknown, unknown>

/** The task to put a new span under. It follows the trace if the span asks to be a root, or names another parent. */
const parentOf = (fiber: AnyFiber, { parent, root }: SpanOptions): RunningTask | undefined => {
  const span = Option.getOrUndefined(parent)
  if (span === undefined && root) return undefined
  return (span === fiber.cache.span ? undefined : taskIn(span)) ?? currentTask(fiber)
}

const startFor = (
  span: Tracer.Span,
  fiber: AnyFiber,
  parent: RunningTask | undefined,
  backlog: Backlog
): RunningTask => {
  const { context } = fiber
  const task = new RunningTask(fiber, parent, span.name, span)
  // The span is changed and not wrapped, because its tracer may need to recognize it when it is a parent.
  const end = span.end.bind(span)
  span.end = (time, exit) => {
    const send = task.end(doneAsSuccess(exit))
    end(time, exit)
    backlog.add(send, context)
  }
  backlog.add(task.start(true), context)
  return task
}

const makeTracer = (outer: Tracer.Tracer, filter: ((name: string) => boolean) | undefined): Tracer.Tracer => ({
  context: outer.context?.bind(outer),
  span: (options) => {
    const fiber = Fiber.getCurrent()
    const backlog = fiber?.getRef(CurrentBacklog)
    if (!fiber || !backlog || Context.get(options.annotations, ToSpans)) return outer.span(options)
    const wanted = !backlog.isFull && isWatched(fiber) && (filter?.(options.name) ?? true)
    const parent = parentOf(fiber, options)
    const span = outer.span(options)
    // The same layer further out has made a task of it already.
    if (taskIn(span)?.span === span) return span
    // Effect does not end a span that says it has ended.
    const task = wanted && span.status._tag !== "Ended" ? startFor(span, fiber, parent, backlog) : parent
    if (task) setTaskIn(span, task)
    return span
  }
})

export const layerFromSpans = (options?: {
  readonly filter?: ((name: string) => boolean) | undefined
}): Layer.Layer<never> =>
  Layer.effectContext(
    Effect.gen(function* () {
      const backlog = (yield* CurrentBacklog) ?? new Backlog()
      yield* Effect.addFinalizer(() => backlog.flush)
      const tracer = makeTracer(yield* Tracer.Tracer, options?.filter)
      return Context.add(Context.make(Tracer.Tracer, tracer), CurrentBacklog, backlog)
    })
  )
