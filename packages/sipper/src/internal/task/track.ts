import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import * as Tracer from "effect/Tracer"
import type * as Sipper from "../../Sipper.ts"
import type { Progress } from "../progress/value.ts"
import { type Outlet, wrap } from "../runtime/outlet.ts"
import { thenYieldIfDue } from "../runtime/timeSlice.ts"
import { fromBody } from "../sipper/prototype.ts"
import { runWith } from "../sipper/run.ts"
import { currentTask, isWatched, muted, setTaskIn, withInnermost } from "./innermost.ts"
import { RunningTask } from "./running.ts"
import { ToSpans } from "./toSpans.ts"

export interface Options {
  readonly transient?: boolean | undefined
}

/** Ends a task that `startTask` gave, and its span. */
export const endTask = (task: RunningTask, exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> =>
  Effect.suspend(() => {
    const send = task.end(exit)
    task.spanWriter?.end(exit)
    // Tasks that only compute would otherwise hold up the next snapshot.
    return task.route.states.length > 0 ? thenYieldIfDue(send) : send
  })

const start = (
  fiber: Fiber.Fiber<unknown, unknown>,
  label: string,
  options?: Options,
  span?: Tracer.Span
): Effect.Effect<RunningTask> => {
  const task = new RunningTask(fiber, currentTask(fiber), label, span)
  if (span) setTaskIn(span, task)
  const send = task.start(options?.transient === true)
  if (send === Effect.void) return Effect.succeed(task)
  // A reporter that dies must not leave the task running in the trees.
  return Effect.as(
    Effect.onError(send, (cause) => endTask(task, Exit.failCause(cause))),
    task
  )
}

/** Starts a task under the current one. Run it uninterruptibly, and `endTask` after it. */
export const startTask = (label: string, options: Options | undefined): Effect.Effect<RunningTask> =>
  Effect.withFiber((fiber) => {
    if (!fiber.getRef(ToSpans)) return start(fiber, label, options)
    const makeSpan = Effect.makeSpan(label, { annotations: Context.make(ToSpans, true) })
    return Effect.flatMap(makeSpan, (span) => start(fiber, label, options, span))
  })

/** Makes `task`, and its span if it has one, the current one for `effect`. */
export const inTask = <A, E, R>(task: RunningTask, effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  task.span
    ? Effect.provideService(withInnermost(effect, task), Tracer.ParentSpan, task.span)
    : withInnermost(effect, task)

/** Runs `use` as a task, or `unwatched` if nobody would see it. A task that has started always ends. */
const asTask = <A, E, R>(
  label: string,
  options: Options | undefined,
  unwatched: Effect.Effect<A, E, R>,
  use: (task: RunningTask) => Effect.Effect<A, E, R>
): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) =>
    isWatched(fiber)
      ? Effect.acquireUseRelease(startTask(label, options), (task) => inTask(task, use(task)), endTask)
      : muted(fiber, unwatched)
  )

export const trackEffect = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  label: string,
  options?: Options
): Effect.Effect<A, E, R> => asTask(label, options, self, () => self)

/** Puts a step in front of `outlet` that gives each event to the task first. */
const reporting = <P extends Progress>(task: RunningTask, outlet: Outlet<P>): Outlet<P> => {
  const input = wrap<P, P>(outlet, (emit) => (progress) => {
    const send = task.advance(progress)
    if (send === Effect.void) return emit(progress)
    return Effect.flatMap(send, () => (task.hasEnded ? Effect.void : emit(progress)))
  })
  return task.route.senders.length > 0 ? { ...input, deferred: true } : input
}

export const track = <A, P extends Progress, E, R>(
  self: Sipper.Sipper<A, P, E, R>,
  label: string,
  options?: Options
): Sipper.Sipper<A, P, E, R> =>
  fromBody((outlet) => asTask(label, options, runWith(self, outlet), (task) => runWith(self, reporting(task, outlet))))
