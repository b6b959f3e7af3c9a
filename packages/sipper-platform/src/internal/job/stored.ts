// What a job's stored state means.
import * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import { jobError } from "./error.ts"
import type { Definition } from "./service.ts"
import type { State } from "./store/store.ts"

/** Progress that no longer decodes counts as none, since the job and its result are still good. */
export const progressOf = (job: Definition, stored: string | null): Effect.Effect<Option.Option<unknown>> =>
  stored === null ? Effect.succeedNone : Effect.option(job.progress.decode(stored))

/** Ends as a job that has ended did. */
export const outcome = (job: Definition, { status, result, defect }: State): Effect.Effect<unknown, unknown> => {
  if (status === "succeeded") return job.output.decode(result)
  if (status === "cancelled") return Effect.fail(jobError("Cancelled", `The ${job.name} job was cancelled`))
  if (defect === null) return Effect.flatMap(job.error.decode(result), Effect.fail)
  return Effect.fail(jobError("Died", `The ${job.name} job died: ${JSON.parse(defect)}`))
}
