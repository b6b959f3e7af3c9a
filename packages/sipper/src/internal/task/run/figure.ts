// The figure of a task, and where it comes from.
//
// Each awaited sipper has a figure too, under that of the task or of the awaited sipper around it. A figure is its own
// latest progress if it has had any, and otherwise the sum of those beneath it. That one rule makes a task's own progress
// win, and after it that of the outermost sipper.
import type { Clock } from "effect/Clock"
import * as Effect from "effect/Effect"
import { RunningSum, type Term } from "../../progress/runningSum.ts"
import { asStalled } from "../../progress/stall.ts"
import { compact, completedOf, isProgress, type Progress } from "../../progress/value.ts"
import * as current from "../../runtime/current.ts"
import { discard, type Outlet } from "../../runtime/outlet.ts"
import { progressOf } from "../model/values.ts"

/** Where the figure at the top goes: to a task's listeners, or to the consumer of a `toSipper`. */
export interface Receiver {
  readonly clock: Clock
  /** Takes the progress at once, and gives what is left to wait for. */
  readonly advance: (progress: Progress) => Effect.Effect<void>
  /** How many steps of outlets stand between it and its consumer. */
  readonly depth?: number
  readonly passesSpans?: boolean
}

/** An event passes through each level, so sippers that are nested deeper, as by a recursion, share the last. */
const maxLevel = 32

export class Figure implements current.Figure {
  readonly passesSpans: boolean
  private readonly receiver: Receiver
  private readonly top: Figure
  private readonly level: number
  /** The figure above, that one's sum, and this one's place in the sum. */
  private readonly above: { readonly figure: Figure; readonly sum: RunningSum; readonly term: Term } | undefined
  private own: Progress | undefined = undefined
  private sum: RunningSum | undefined = undefined
  private lastSum: Progress | undefined = undefined
  private state: "running" | "succeeded" | "failed" = "running"

  constructor(receiver: Receiver, parent?: Figure) {
    this.receiver = receiver
    this.passesSpans = receiver.passesSpans === true
    this.level = parent ? parent.level + 1 : 0
    this.top = parent?.top ?? this
    const sum = parent && (parent.sum ??= new RunningSum(receiver.clock))
    this.above = sum && { figure: parent, sum, term: sum.start() }
  }

  /** Gives the figure at the top its own progress. */
  report(progress: Progress): Effect.Effect<void> {
    this.top.own = progress
    return this.receiver.advance(progress)
  }

  /** Adds to the own progress of the figure at the top. A rate that came with it no longer holds. */
  advance(by: number): Effect.Effect<void> {
    const { own } = this.top
    const before = own === undefined || isProgress(own) ? own : progressOf(own)
    const completed = Math.max(0, (before ? completedOf(before) : 0) + (Number.isFinite(by) ? by : 0))
    return this.report(compact({ completed, total: before?.total, unit: before?.unit, message: before?.message }))
  }

  /** The last progress that came from here. */
  get latest(): Progress | undefined {
    return this.top.own ?? this.own ?? this.lastSum
  }

  /** Gives the last progress again with a rate of 0, unless it is a sum in which something else can still move. */
  pause(): Effect.Effect<void> {
    if (this.top.own !== undefined) return this.report(asStalled(progressOf(this.top.own)))
    const latest = this.own ?? (this.sum?.canMove ? undefined : this.lastSum)
    return latest ? this.publish(asStalled(latest)) : Effect.void
  }

  add<A, E, R>(work: (outlet: Outlet<unknown>) => Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    // A forked fiber may start a sipper after the one around it has ended.
    const around = Figure.runningFrom(this)
    if (around.own !== undefined || this.top.own !== undefined) return work(discard)
    const parent = around.level >= maxLevel && around.above ? around.above.figure : around
    return Effect.acquireUseRelease(
      Effect.sync(() => new Figure(this.receiver, parent)),
      (figure) => current.withFigure(work(figure.outlet()), figure),
      (figure, exit) => figure.end(exit._tag === "Success")
    )
  }

  without<A, E, R>(work: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    return Effect.suspend(() => {
      const silent = new Figure(this.receiver, this)
      // It never tells the sum of this progress, which hides all that is beneath it.
      silent.own = { completed: 0 }
      silent.above?.sum.end(silent.above.term, false)
      return current.withFigure(work, silent)
    })
  }

  /**
   * After a failure the last figure stays, to show how far the work came. After a success, the tries that have failed
   * since the last figure are taken out of it.
   */
  end(succeeded: boolean): Effect.Effect<void> {
    const corrected = succeeded && this.own === undefined ? this.sum?.corrected() : undefined
    const wait = corrected ? this.publish(corrected) : Effect.void
    this.state = succeeded ? "succeeded" : "failed"
    Figure.leaveSums(this)
    return wait
  }

  /** Where the events of its sipper go. */
  outlet(): Outlet<unknown> {
    const emit = (progress: unknown): Effect.Effect<void> =>
      isProgress(progress) ? this.publish((this.own = compact(progress))) : Effect.void
    return { emit, depth: (this.receiver.depth ?? 0) + 1, deferred: false, silent: discard }
  }

  /** Takes this figure's new value up to the top, unless one on the way has progress of its own. */
  private publish(value: Progress): Effect.Effect<void> {
    let progress: Progress | undefined = value
    for (let above = this.above; above !== undefined; above = above.figure.above) {
      progress = above.figure.own === undefined ? above.sum.update(above.term, progress) : undefined
      if (progress === undefined) return Effect.void
      above.figure.lastSum = progress
    }
    return this.receiver.advance(progress)
  }

  private static runningFrom(figure: Figure): Figure {
    while (figure.state !== "running" && figure.above) figure = figure.above.figure
    return figure
  }

  /** One that has succeeded stays a running term while a fiber that it forked still awaits a sipper. */
  private static leaveSums(figure: Figure): void {
    while (figure.above && (figure.state === "failed" || (figure.state === "succeeded" && !figure.sum?.isRunning))) {
      figure.above.sum.end(figure.above.term, figure.state === "succeeded")
      figure = figure.above.figure
    }
  }
}
