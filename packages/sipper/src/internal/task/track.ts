import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import * as Tracer from "effect/Tracer"
import type * as Sipper from "../../Sipper.ts"
import type { Progress } from "../progress/value.ts"
import { type Outlet, withoutBar, wrap } from "../runtime/outlet.ts"
import { thenYieldIfDue } from "../runtime/timeSlice.ts"
import { fromBody } from "../sipper/prototype.ts"
import { runWith } from "../sipper/run.ts"
import { textOf } from "./model/values.ts"
import { currentFigure, currentTask, setTaskIn, withCurrent } from "./run/current.ts"
import { RunningTask, type Watchers } from "./run/running.ts"
import { spanTime, ToSpans } from "./run/toSpans.ts"
import { watchersIfAny } from "./watch/watchers.ts"

export interface Options {
  readonly transient?: boolean | undefined
}

/** Ends a task that `startTask` gave, and its span. */
export const endTask = (task: RunningTask, exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> =>
  Effect.withFiber(({ context }) => {
    const wait = task.end(exit)
    if (task.span?.status._tag === "Started") task.span.end(spanTime(context), exit)
    // Tasks that only compute would otherwise hold up the next frame.
    return task.watchers.listeners.length > 0 ? thenYieldIfDue(wait) : wait
  })

const start = (
  fiber: Fiber.Fiber<unknown, unknown>,
  task: RunningTask,
  label: string,
  options: Options | undefined
): Effect.Effect<RunningTask> => {
  if (task.span) setTaskIn(task.span, task)
  const wait = task.start(currentTask(fiber), textOf(label), options?.transient ? "transient" : "lasting")
  if (wait === Effect.void) return Effect.succeed(task)
  // A reporter that dies must not leave the task running for the others.
  return Effect.as(
    Effect.onError(wait, (cause) => endTask(task, Exit.failCause(cause))),
    task
  )
}

/** Starts a task under the current one. Run it uninterruptibly, and `endTask` after it. */
export const startTask = (watchers: Watchers, label: string, options?: Options): Effect.Effect<RunningTask> =>
  Effect.withFiber((fiber) => {
    if (!fiber.getRef(ToSpans)) return start(fiber, new RunningTask(fiber, watchers), label, options)
    const makeSpan = Effect.makeSpan(label, { annotations: Context.make(ToSpans, true) })
    return Effect.flatMap(makeSpan, (span) => start(fiber, new RunningTask(fiber, watchers, span), label, options))
  })

/** Makes `task`, and its span if it has one, the current one for `effect`. */
export const inTask = <A, E, R>(task: RunningTask, effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  task.span ? Effect.provideService(withCurrent(effect, task), Tracer.ParentSpan, task.span) : withCurrent(effect, task)

/** Runs the work of a task that nobody watches. What it reports must not land on a task outside. */
export const muted = <A, E, R>(
  fiber: Fiber.Fiber<unknown, unknown>,
  effect: Effect.Effect<A, E, R>
): Effect.Effect<A, E, R> => (currentFigure(fiber) ? withCurrent(effect, undefined) : effect)

/** Runs `use` as a task, or `unwatched` if nobody would see it. A task that has started always ends. */
const asTask = <A, E, R>(
  label: string,
  options: Options | undefined,
  unwatched: Effect.Effect<A, E, R>,
  use: (task: RunningTask) => Effect.Effect<A, E, R>
): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => {
    const watchers = watchersIfAny(fiber)
    if (watchers === undefined) return muted(fiber, unwatched)
    return Effect.acquireUseRelease(startTask(watchers, label, options), (task) => inTask(task, use(task)), endTask)
  })

export const trackEffect = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  label: string,
  options?: Options
): Effect.Effect<A, E, R> => asTask(label, options, self, () => self)

/** Puts a step in front of `outlet` that gives each event to the task first. */
const reporting = <P extends Progress>(task: RunningTask, outlet: Outlet<P>): Outlet<P> => {
  const input = wrap<P, P>(outlet, (emit) => (progress) => {
    const wait = task.figure.report(progress)
    if (wait === Effect.void) return emit(progress)
    return Effect.flatMap(wait, () => (task.hasEnded ? Effect.void : emit(progress)))
  })
  return task.watchers.listeners.some(({ isReporter }) => isReporter) ? { ...input, deferred: true } : input
}

export const track = <A, P extends Progress, E, R>(
  self: Sipper.Sipper<A, P, E, R>,
  label: string,
  options?: Options
): Sipper.Sipper<A, P, E, R> =>
  fromBody((outer) => {
    // It has a bar of its own.
    const outlet = withoutBar(outer)
    return asTask(label, options, runWith(self, outlet), (task) => runWith(self, reporting(task, outlet)))
  })
