import * as Effect from "effect/Effect"
import { JobError, jobError } from "../job/error.ts"
import type { Definition } from "../job/service.ts"

/** The descriptions of these reasons can quote a defect, a stored value or the database, so they stay in the server's log. */
export const hideDetails = <E>(job: Definition, error: E): Effect.Effect<never, E | JobError> => {
  if (!(error instanceof JobError)) return Effect.fail(error)
  const { _tag, description } = error.reason
  if (_tag !== "Died" && _tag !== "Unavailable") return Effect.fail(error)
  const told = _tag === "Died" ? `The ${job.name} job died` : "The jobs' database failed"
  return Effect.andThen(Effect.logWarning(description), Effect.fail(jobError(_tag, told)))
}
