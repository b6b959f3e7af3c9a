// One run of a task, from its start to its end.
//
// Another copy of this package may call the methods, so their names and arguments stay.
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import type * as Tracer from "effect/Tracer"
import type { Progress } from "../progress/value.ts"
import { startSlice } from "../runtime/timeSlice.ts"
import { causesOf, ended, started } from "./events.ts"
import { nextId } from "./ids.ts"
import { InFlightReports } from "./inFlight.ts"
import type { Note } from "./notes.ts"
import { Plan } from "./plan.ts"
import { routeOf, treesAround } from "./reporter.ts"
import { deliver, type Route, union } from "./route.ts"
import { SpanWriter, ToSpans } from "./toSpans.ts"
import type { TreeState } from "./tree/state.ts"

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
  readonly route: Route
  /** The span that it was made from, or that was made for it. */
  readonly span: Tracer.Span | undefined
  /** Absent without `layerToSpans`. */
  readonly spanWriter: SpanWriter | undefined
  hasEnded = false
  private readonly parentId: number | undefined
  private readonly label: string
  private readonly treesAround: ReadonlyArray<TreeState>
  private readonly isFromSpan: boolean
  private steps: Plan | undefined
  /** Only a task that was made from a span has these. A step is still a step when such a task stands in between. */
  private readonly outerPlans: Plans | undefined
  private reports: InFlightReports | undefined

  constructor(
    fiber: Fiber.Fiber<unknown, unknown>,
    parent: RunningTask | undefined,
    label: string,
    span: Tracer.Span | undefined
  ) {
    this.route = routeOf(fiber.context)
    this.treesAround = treesAround(fiber.context)
    this.parentId = parent?.id
    this.label = label
    const { plan } = this.route
    const plans = plan && (parent?.route.plan === plan ? parent.plans() : { plan, outer: undefined })
    this.id = takeStep(plans, label) ?? nextId()
    this.isFromSpan = span !== undefined && !Context.get(span.annotations, ToSpans)
    this.outerPlans = this.isFromSpan ? plans : undefined
    this.span = span
    this.spanWriter =
      span && fiber.getRef(ToSpans) ? new SpanWriter(span, fiber.getRef(Clock.Clock), fiber.context) : undefined
    startSlice(fiber)
  }

  /** Its plan, unless it has ended. */
  get plan(): Plan | undefined {
    return this.hasEnded ? undefined : (this.steps ??= new Plan(this.route.states, this.id))
  }

  /** The plans that a child may take a step of. */
  plans(): Plans | undefined {
    return this.steps ? { plan: this.steps, outer: this.outerPlans } : this.outerPlans
  }

  start(transient: boolean): Effect.Effect<void> {
    if (this.isFromSpan) for (const state of this.route.states) state.expectSpan(this.id)
    return deliver(this.route, started(this.id, this.parentId, this.label, transient))
  }

  advance(progress: Progress): Effect.Effect<void> {
    if (this.hasEnded) return Effect.void
    const { id, route, spanWriter } = this
    if (spanWriter) spanWriter.progress = progress
    if (route.senders.length > 0) {
      return deliver(route, { _tag: "Advanced", id, progress }, (this.reports ??= new InFlightReports()))
    }
    for (const state of route.states) state.advance(id, progress)
    return Effect.void
  }

  /** Gives a wait if a display that prints every line has fallen behind. */
  note(note: Note): Effect.Effect<void> | undefined {
    if (this.hasEnded) return undefined
    this.spanWriter?.note(note)
    let wait: Effect.Effect<void> | undefined
    for (const state of union(this.route.states, this.treesAround)) {
      const next = state.note(this.id, note)
      if (next) wait = wait ? Effect.andThen(wait, next) : next
    }
    return wait
  }

  end(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    if (this.hasEnded) return Effect.void
    this.hasEnded = true
    this.steps?.abandon()
    this.spanWriter?.writeProgress()
    if (exit._tag === "Failure")
      for (const state of this.route.states) state.explain(this.id, () => causesOf(exit.cause))
    const send = deliver(this.route, ended(this.id, exit))
    return this.reports ? Effect.andThen(this.reports.close(), send) : send
  }
}
