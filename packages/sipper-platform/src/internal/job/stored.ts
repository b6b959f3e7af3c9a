// What a job's stored state means.
import * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import { jobError } from "./error.ts"
import type { Definition } from "./service.ts"
import type { State, Values } from "./store/store.ts"

/** Progress that no longer decodes counts as none, since the job and its result are still good. */
export const progressOf = (job: Definition, stored: string | null): Effect.Effect<Option.Option<unknown>> =>
  stored === null ? Effect.succeedNone : Effect.option(job.progress.decode(stored))

/** A defect is stored as its text, and a timeout as `{ "timedOut": text }`. */
export const readDefect = (stored: string): { readonly tag: "Died" | "TimedOut"; readonly text: string } => {
  const defect: string | { readonly timedOut: string } = JSON.parse(stored)
  return typeof defect === "string" ? { tag: "Died", text: defect } : { tag: "TimedOut", text: defect.timedOut }
}

/** Fails as a run that has failed did. */
export const failure = (job: Definition, { result, defect }: Partial<Values>): Effect.Effect<never, unknown> => {
  if (!defect) return Effect.flatMap(job.error.decode(result ?? null), Effect.fail)
  const { tag, text } = readDefect(defect)
  return Effect.fail(jobError(tag, `The ${job.name} job ${tag === "Died" ? "died" : "timed out"}: ${text}`))
}

/** Ends as a job that has ended did. */
export const outcome = (job: Definition, state: State): Effect.Effect<unknown, unknown> => {
  if (state.status === "succeeded") return job.output.decode(state.result)
  if (state.status === "cancelled") return Effect.fail(jobError("Cancelled", `The ${job.name} job was cancelled`))
  return failure(job, state)
}
