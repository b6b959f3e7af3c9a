// Makes a task of each span.
//
// A context has one tracer. If this layer provided one, it would replace an exporter's or be replaced by it, as the order
// of the layers has it. So it provides none, and wraps the `span` method of the tracer that is about to be used. Effect
// reads the context's span links just before each call of that method, which is how the layer learns of the tracer.
// Outside such a layer, a wrapped method does what it did before.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as References from "effect/References"
import * as Tracer from "effect/Tracer"
import { currentTask, setTaskIn, taskIn } from "./run/current.ts"
import { doneAsSuccess } from "./run/failure.ts"
import { RunningTask } from "./run/running.ts"
import { ToSpans } from "./run/toSpans.ts"
import { watchersIfAny } from "./watch/watchers.ts"

interface Options {
  readonly filter?: ((name: string) => boolean) | undefined
}

type SpanOptions = Parameters<Tracer.Tracer["span"]>[0]

type MakeSpan = (options: SpanOptions) => Tracer.Span

type OnSpan = (makeSpan: MakeSpan, options: SpanOptions, fiber: Fiber.Fiber<unknown, unknown>) => Tracer.Span

/** How the innermost layer makes each new span. */
const OnSpan = /* @__PURE__ */ Context.Reference<OnSpan | undefined>("sipper/Task/OnSpan", {
  defaultValue: () => undefined
})

/** A span starts and ends in plain calls, so these fibers wait for a slow reporter in its place. */
type Waits = Set<Fiber.Fiber<unknown>>

/** While a reporter is this many events behind, new spans get no task. */
const maxWaits = 10_000

/** The task to put a new span under. It follows the trace if the span asks to be a root, or names another parent. */
const parentOf = (fiber: Fiber.Fiber<unknown, unknown>, { parent, root }: SpanOptions): RunningTask | undefined => {
  const span = Option.getOrUndefined(parent)
  if (span === undefined && root) return undefined
  return (span === fiber.cache.span ? undefined : taskIn(span)) ?? currentTask(fiber)
}

const waitAside = (wait: Effect.Effect<void>, waits: Waits, context: Context.Context<never>): void => {
  if (wait === Effect.void) return
  const fiber = Effect.runForkWith(context)(
    Effect.catchCause(wait, (cause) => Effect.logError("The Task.Reporter failed", cause))
  )
  waits.add(fiber)
  fiber.addObserver(() => waits.delete(fiber))
}

/** One tracer may call another, and only the span that Effect gets has a task. */
let isInTracer = false

const makeOnce = (makeSpan: MakeSpan, options: SpanOptions): Tracer.Span => {
  isInTracer = true
  try {
    return makeSpan(options)
  } finally {
    isInTracer = false
  }
}

const withTask =
  (filter: Options["filter"], waits: Waits): OnSpan =>
  (makeSpan, options, fiber) => {
    // A span that is made for a task has that one.
    if (isInTracer || Context.get(options.annotations, ToSpans)) return makeSpan(options)
    const span = makeOnce(makeSpan, options)
    const parent = parentOf(fiber, options)
    // Effect does not end a span that says it has ended.
    const watchers = span.status._tag !== "Ended" && waits.size < maxWaits && watchersIfAny(fiber)
    if (!watchers || (filter && !filter(options.name))) {
      if (parent) setTaskIn(span, parent)
      return span
    }
    const { context } = fiber
    const task = new RunningTask(fiber, watchers, span)
    setTaskIn(span, task)
    // The span is changed and not wrapped, because its tracer may need to recognize it when it is a parent.
    const end = span.end.bind(span)
    span.end = (time, exit) => {
      const wait = task.end(doneAsSuccess(exit))
      end(time, exit)
      waitAside(wait, waits, context)
    }
    waitAside(task.start(parent, span.name, "span"), waits, context)
    return span
  }

const wrapped = /* @__PURE__ */ new WeakSet<Tracer.Tracer>()

const wrap = (tracer: Tracer.Tracer): void => {
  if (wrapped.has(tracer)) return
  if (Object.isFrozen(tracer)) {
    throw new TypeError("Task.layerFromSpans wraps the tracer's `span`, but the tracer is frozen")
  }
  const makeSpan = tracer.span.bind(tracer)
  tracer.span = (options) => {
    const fiber = Fiber.getCurrent()
    return fiber?.getRef(OnSpan)?.(makeSpan, options, fiber) ?? makeSpan(options)
  }
  wrapped.add(tracer)
}

export const layerFromSpans = (options?: Options): Layer.Layer<never> =>
  Layer.effectContext(
    Effect.gen(function* () {
      const waits: Waits = new Set()
      yield* Effect.addFinalizer(() => Fiber.awaitAll(waits))
      wrap(yield* Tracer.Tracer)
      const links = new Proxy(yield* References.TracerSpanLinks, {
        get: (target, key) => {
          wrap(Fiber.getCurrent()?.cache.tracer ?? Tracer.nativeTracer)
          return Reflect.get(target, key)
        }
      })
      return Context.add(Context.make(OnSpan, withTask(options?.filter, waits)), References.TracerSpanLinks, links)
    })
  )
