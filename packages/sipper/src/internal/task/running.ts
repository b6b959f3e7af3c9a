// One run of a task, from its start to its end, and how a fiber finds the innermost one around it.
//
// A tracked task is in the fiber's context. A task that was made from a span cannot be, because a tracer cannot change
// the context, so it is a property of its span. The innermost is whichever of the two began later.
//
// Another copy of this package may use these keys and methods, so their names and arguments stay.
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import type * as Tracer from "effect/Tracer"
import type { Progress } from "../progress/value.ts"
import { startSlice } from "../runtime/timeSlice.ts"
import { ended, started } from "./events.ts"
import { nextId } from "./ids.ts"
import { InFlightReports } from "./inFlight.ts"
import type { Note } from "./notes.ts"
import { Plan } from "./plan.ts"
import { deliver, leadsAnywhere, type Route, routeOf, Trees } from "./reporter.ts"
import { SpanWriter, ToSpans } from "./toSpans.ts"

type AnyFiber = Fiber.Fiber<unknown, unknown>

/** Plans that a task may take a step of, innermost first. */
interface Plans {
  readonly plan: Plan
  readonly outer: Plans | undefined
}

const takeStep = (plans: Plans | undefined, label: string): number | undefined => {
  let id: number | undefined
  for (let next = plans; next && id === undefined; next = next.outer) id = next.plan.take(label)
  return id
}

/** As with an outlet, each method does all that it can when it is called, and returns what is left for the senders. */
export class RunningTask {
  readonly id: number
  /** Greater for a task that began later. An id may be older, if it comes from a plan. */
  readonly order = nextId()
  readonly route: Route
  readonly trees: Trees
  /** The span that it was made from, or that was made for it. */
  readonly span: Tracer.Span | undefined
  /** Absent without `layerToSpans`. */
  readonly spanWriter: SpanWriter | undefined
  hasEnded = false
  private readonly parentId: number | undefined
  private readonly label: string
  private steps: Plan | undefined
  /** Only a task that was made from a span has these. A step is still a step when such a task stands in between. */
  private readonly outerPlans: Plans | undefined
  private reports: InFlightReports | undefined

  constructor(fiber: AnyFiber, parent: RunningTask | undefined, label: string, span: Tracer.Span | undefined) {
    this.route = routeOf(fiber.context)
    this.trees = fiber.getRef(Trees)
    this.parentId = parent?.id
    this.label = label
    const plans = parent?.trees === this.trees ? parent.plans() : { plan: this.trees.plan, outer: undefined }
    this.id = takeStep(plans, label) ?? this.order
    this.outerPlans = span && !Context.get(span.annotations, ToSpans) ? plans : undefined
    this.span = span
    this.spanWriter =
      span && fiber.getRef(ToSpans) ? new SpanWriter(span, fiber.getRef(Clock.Clock), fiber.context) : undefined
    startSlice(fiber)
  }

  /** Its plan, unless it has ended. */
  get plan(): Plan | undefined {
    return this.hasEnded ? undefined : (this.steps ??= new Plan(this.trees.states, this.id))
  }

  private plans(): Plans | undefined {
    return this.steps ? { plan: this.steps, outer: this.outerPlans } : this.outerPlans
  }

  start(transient: boolean): Effect.Effect<void> {
    return deliver(this.route, started(this.id, this.parentId, this.label, transient))
  }

  advance(progress: Progress): Effect.Effect<void> {
    if (this.hasEnded) return Effect.void
    const { id, route, spanWriter } = this
    if (spanWriter) spanWriter.progress = progress
    if (route.sender) {
      return (this.reports ??= new InFlightReports()).run(deliver(route, { _tag: "Advanced", id, progress }))
    }
    for (const state of route.states) state.advance(id, progress)
    return Effect.void
  }

  note(note: Note): void {
    if (this.hasEnded) return
    this.spanWriter?.note(note)
    for (const state of this.trees.states) state.note(this.id, note)
  }

  end(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    if (this.hasEnded) return Effect.void
    this.hasEnded = true
    this.steps?.abandon()
    this.spanWriter?.writeProgress()
    const send = deliver(this.route, ended(this.id, exit))
    return this.reports ? Effect.andThen(this.reports.close(), send) : send
  }
}

/** Whether a task that started on this fiber would reach anybody. */
export const isWatched = (fiber: AnyFiber): boolean => leadsAnywhere(routeOf(fiber.context)) || fiber.getRef(ToSpans)

/** The innermost tracked task. Forked fibers inherit it, as they do the current span, which is all that nesting needs. */
export const Tracked: Context.Reference<RunningTask | undefined> = /* @__PURE__ */ Context.Reference<
  RunningTask | undefined
>("sipper/Task/Tracked", { defaultValue: () => undefined })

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
  const tracked = fiber.getRef(Tracked)
  const spanned = taskIn(fiber.cache.span)
  return spanned && spanned.order > (tracked?.order ?? 0) ? spanned : tracked
}

/** The plan of the current task. For a tree that was set up inside that task, the steps are roots. */
export const currentPlan = (fiber: AnyFiber): Plan | undefined => {
  const task = currentTask(fiber)
  const trees = fiber.getRef(Trees)
  return task?.trees === trees ? task.plan : trees.plan
}
