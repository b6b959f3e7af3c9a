// The span that a task has under `layerToSpans`.
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Layer from "effect/Layer"
import * as References from "effect/References"
import type * as Tracer from "effect/Tracer"
import type { Progress } from "../../progress/value.ts"
import { Counters } from "../model/counters.ts"
import { clip, progressOf } from "../model/values.ts"
import type { Listener } from "./listeners.ts"

/** Whether tasks are spans. Among a span's annotations, it says that the span was made for a task. */
export const ToSpans: Context.Reference<boolean> = /* @__PURE__ */ Context.Reference<boolean>("sipper/Task/ToSpans", {
  defaultValue: () => false
})

export const layerToSpans: Layer.Layer<never> = /* @__PURE__ */ Layer.succeed(ToSpans, true)

/** OpenTelemetry's default limit on the events of a span. */
const maxEvents = 128

/** The time as a span takes it. */
export const spanTime = (context: Context.Context<never>): bigint =>
  Context.get(context, References.TracerTimingEnabled) ? Context.get(context, Clock.Clock).currentTimeNanosUnsafe() : 0n

/** Puts one task's events on its span. */
export const writeTo = (span: Tracer.Span, context: Context.Context<never>): Listener => {
  let progress: Progress | undefined
  let status = ""
  let warnings = 0
  let retries = 0
  const counters = new Counters()
  return {
    on: (event) => {
      if (event._tag === "Advanced") progress = event.progress
      else if (event._tag === "Status") status = event.text
      else if (event._tag === "Counted") counters.add(event.name, event.by)
      else if (event._tag === "Retrying" && retries++ < maxEvents) {
        const { attempt, delayMillis, message } = event
        const attributes = { "sipper.attempt": attempt, "sipper.delay_millis": delayMillis }
        span.event(`retrying: ${clip(message)}`, spanTime(context), attributes)
      } else if (event._tag === "Warned" && warnings++ < maxEvents) {
        span.event(clip(event.text), spanTime(context), { "effect.logLevel": "WARN" })
      } else if (event._tag === "Ended") {
        const { completed, message, total, unit }: Partial<Progress> = progress ? progressOf(progress) : {}
        for (const [name, value] of Object.entries({ completed, total, unit, message })) {
          if (value !== undefined) span.attribute(`sipper.progress.${name}`, value)
        }
        for (const [name, sum] of Object.entries(counters.read())) span.attribute(`sipper.count.${name}`, sum)
        if (event.outcome !== "skipped") return
        span.attribute("sipper.skipped", true)
        if (status) span.attribute("sipper.skip_reason", clip(status))
      }
    }
  }
}
