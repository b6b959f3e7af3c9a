// The span that a task has under `layerToSpans`.
import type * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import type * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as References from "effect/References"
import type * as Tracer from "effect/Tracer"
import { completedOf, type Progress, totalOf } from "../progress/value.ts"
import { clip, type Note } from "./notes.ts"

/** Whether tasks are spans. Among a span's annotations, it says that the span was made for a task. */
export const ToSpans: Context.Reference<boolean> = /* @__PURE__ */ Context.Reference<boolean>("sipper/Task/ToSpans", {
  defaultValue: () => false
})

export const layerToSpans: Layer.Layer<never> = /* @__PURE__ */ Layer.succeed(ToSpans, true)

/** OpenTelemetry's default limit on the events of a span. */
const maxWarnings = 128

/** Puts what a task says on its span. */
export class SpanWriter {
  /** The last progress. It is written to the span once, at the end. */
  progress: Progress | undefined
  private readonly span: Tracer.Span
  private readonly clock: Clock.Clock | undefined
  private warnings = 0

  constructor(span: Tracer.Span, clock: Clock.Clock, context: Context.Context<never>) {
    this.span = span
    this.clock = Context.get(context, References.TracerTimingEnabled) ? clock : undefined
  }

  note(note: Note): void {
    if (note._tag === "Warning" && this.warnings++ < maxWarnings) {
      this.span.event(clip(note.text), this.now(), { "effect.logLevel": "WARN" })
    } else if (note._tag === "Skip") {
      this.span.attribute("sipper.skipped", true)
      if (note.text) this.span.attribute("sipper.skip_reason", clip(note.text))
    }
  }

  writeProgress(): void {
    if (this.progress === undefined) return
    const { message, unit } = this.progress
    const fields = { completed: completedOf(this.progress), total: totalOf(this.progress), unit, message }
    for (const [name, value] of Object.entries(fields)) {
      if (value !== undefined) this.span.attribute(`sipper.progress.${name}`, value)
    }
  }

  end(exit: Exit.Exit<unknown, unknown>): void {
    if (this.span.status._tag !== "Ended") this.span.end(this.now(), exit)
  }

  private now(): bigint {
    return this.clock?.currentTimeNanosUnsafe() ?? 0n
  }
}
