import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import type * as Tracer from "effect/Tracer"
import type * as Types from "effect/Types"
import type { Progress } from "../../progress/value.ts"
import { stopwatch } from "../../runtime/stopwatch.ts"
import { startSlice } from "../../runtime/timeSlice.ts"
import { type Event, nextId } from "../model/event.ts"
import { andThen, deliver, type Listener } from "./listeners.ts"
import { describeFailure } from "./failure.ts"
import { Figure } from "./figure.ts"
import { Plan } from "./plan.ts"
import { ToSpans, writeTo } from "./toSpans.ts"

/** Who hears of the tasks that start in some context. */
export interface Watchers {
  readonly listeners: ReadonlyArray<Listener>
  /** The innermost layer among them, or the sender that was provided without one. */
  readonly layer: object
  /** That layer's steps. Only a layer can end those that never start. */
  readonly plan?: Plan
}

/** The plan in which a task that starts under `parent` looks for its step. A layer inside `parent` has one of its own. */
export const planUnder = (parent: RunningTask | undefined, watchers: Watchers): Plan | undefined =>
  parent?.hasSameLayer(watchers) ? parent.plan : watchers.plan

/** One run of a task, and the source of its events. Each method delivers at once, and gives what is left to wait for. */
export class RunningTask {
  id = 0
  readonly watchers: Watchers
  /** The span that it was made from, or that was made for it. */
  readonly span: Tracer.Span | undefined
  /** Where its children look for their steps. */
  plan: Plan | undefined
  hasEnded = false
  readonly figure: Figure = new Figure(this)
  readonly clock: Clock.Clock
  private readonly listeners: ReadonlyArray<Listener>
  private readonly elapsed: () => number
  private ownPlan: Plan | undefined
  private isSkipped = false
  private isLineOpen = false

  constructor(fiber: Fiber.Fiber<unknown, unknown>, watchers: Watchers, span?: Tracer.Span) {
    const { listeners } = watchers
    this.watchers = watchers
    this.span = span
    this.listeners = span && fiber.getRef(ToSpans) ? [...listeners, writeTo(span, fiber.context)] : listeners
    this.clock = fiber.getRef(Clock.Clock)
    this.elapsed = stopwatch(this.clock)
    startSlice(fiber)
  }

  /** Whether no layer that watches has been provided between this task and the context that has `watchers`. */
  hasSameLayer(watchers: Watchers): boolean {
    return this.watchers.layer === watchers.layer
  }

  start(parent: RunningTask | undefined, label: string, kind: "lasting" | "transient" | "span"): Effect.Effect<void> {
    const plan = planUnder(parent, this.watchers)
    const step = plan?.take(label)
    this.id = step ?? nextId()
    if (kind === "span") this.plan = plan
    const event: Types.Mutable<Extract<Event, { _tag: "Started" }>> = {
      _tag: "Started",
      id: this.id,
      label,
      at: this.clock.currentTimeMillisUnsafe()
    }
    if (parent) event.parentId = parent.id
    if (kind !== "lasting") event.transient = true
    // A span that runs a planned step counts as that step.
    if (kind === "span" && step === undefined) event.span = true
    return deliver(this.listeners, event)
  }

  /** Only its figure calls this. */
  advance(progress: Progress): Effect.Effect<void> {
    return this.hasEnded ? Effect.void : deliver(this.listeners, { _tag: "Advanced", id: this.id, progress })
  }

  sendText(_tag: "Status" | "Logged" | "Warned", text: string): Effect.Effect<void> {
    return this.hasEnded ? Effect.void : deliver(this.listeners, { _tag, id: this.id, text })
  }

  /** Its lines are whole, so it first ends a line that is open. */
  log(text: string): Effect.Effect<void> {
    return andThen(this.isLineOpen ? this.write("\n") : Effect.void, this.sendText("Logged", text))
  }

  write(text: string): Effect.Effect<void> {
    if (this.hasEnded || text === "") return Effect.void
    this.isLineOpen = !text.endsWith("\n")
    if (!this.isLineOpen) return this.sendText("Logged", text)
    return deliver(this.listeners, { _tag: "Logged", id: this.id, text, open: true })
  }

  count(name: string, by: number): Effect.Effect<void> {
    return this.hasEnded ? Effect.void : deliver(this.listeners, { _tag: "Counted", id: this.id, name, by })
  }

  retry(attempt: number, delayMillis: number, message: string): Effect.Effect<void> {
    if (this.hasEnded) return Effect.void
    // What the failed attempt left half written is not the start of the next one's line.
    const line = this.isLineOpen ? this.write("\n") : Effect.void
    return andThen(line, deliver(this.listeners, { _tag: "Retrying", id: this.id, attempt, delayMillis, message }))
  }

  skip(reason: string): Effect.Effect<void> {
    this.isSkipped = true
    return this.sendText("Status", reason)
  }

  addSteps(labels: ReadonlyArray<string>): Effect.Effect<void> {
    if (this.hasEnded) return Effect.void
    this.plan = this.ownPlan ??= new Plan(this.plan)
    return this.plan.add(labels, this.id, this.watchers.listeners)
  }

  end(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    if (this.hasEnded) return Effect.void
    const figure = this.figure.end(exit._tag === "Success")
    this.hasEnded = true
    const at = this.clock.currentTimeMillisUnsafe()
    const steps = this.ownPlan?.abandon(at) ?? Effect.void
    const outcome = exit._tag === "Failure" ? "interrupted" : this.isSkipped ? "skipped" : "success"
    const event: Event = { _tag: "Ended", id: this.id, outcome, at, elapsedMillis: Math.round(this.elapsed()) }
    const hasFailed = exit._tag === "Failure" && !Cause.hasInterruptsOnly(exit.cause)
    const ended: Event = hasFailed ? { ...event, outcome: "failure", ...describeFailure(exit.cause) } : event
    return andThen(andThen(figure, steps), deliver(this.listeners, ended))
  }
}
