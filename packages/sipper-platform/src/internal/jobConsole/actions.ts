// What the buttons do. Each gives a status and a sentence for the operator.
import * as Effect from "effect/Effect"
import * as Job from "../../Job.ts"
import type { Query } from "./address.ts"
import { findJob, type Kinds } from "./read.ts"

export type Answer = readonly [status: number, text: string]

export const statusOf = ({ reason }: Job.JobError): number =>
  reason._tag === "NotFound" ? 404 : reason._tag === "Unavailable" ? 503 : 400

const onJob = /* @__PURE__ */ Effect.fnUntraced(function* (
  kinds: Kinds,
  query: Query
): Effect.fn.Return<Answer, Job.JobError, Job.Jobs> {
  const found = yield* findJob(kinds, query)
  if (found === undefined) return [404, "That job is not there any more."]
  const [kind, { attempt, createdAt, id, name }] = found
  if (query.created !== undefined && query.created !== String(createdAt.getTime())) {
    return [409, `Another ${name} job has that id now, so nothing was done.`]
  }
  if (query.action === "cancel") {
    const status = yield* kind.cancel(id)
    return status === "cancelled"
      ? [200, `Cancelled the ${name} job.`]
      : [409, `The ${name} job has already ${status}.`]
  }
  // The operator decided on what they saw. A retry that has failed again in the meantime must not be retried unseen.
  if (query.attempt !== String(attempt)) return [409, `The ${name} job has run again since, so nothing was done.`]
  return query.action === "retry"
    ? yield* Effect.as(kind.retry(id), [200, `Queued the ${name} job again.`] as const)
    : yield* Effect.as(kind.remove(id), [200, `Removed the ${name} job.`] as const)
})

const perform = (kinds: Kinds, query: Query): Effect.Effect<Answer, Job.JobError, Job.Jobs> => {
  const { action, kind: name = "" } = query
  if (!kinds.has(name)) return Effect.succeed([404, "This console has no such kind of job."])
  if (action === "pause") return Effect.as(Job.pause(name), [200, `Paused ${name}. Its running jobs go on.`])
  if (action === "resume") return Effect.as(Job.resume(name), [200, `Resumed ${name}.`])
  if (action === "cancel" || action === "retry" || action === "remove") return onJob(kinds, query)
  return Effect.succeed([400, "There is no such action."])
}

export const makeAct = (kinds: Kinds): ((query: Query) => Effect.Effect<Answer, never, Job.Jobs>) => {
  const busy = new Set<string>()
  return (query) =>
    Effect.suspend((): Effect.Effect<Answer, never, Job.Jobs> => {
      const key = JSON.stringify([query.kind, query.job])
      if (busy.has(key)) return Effect.succeed([409, "Another action on it is under way, so nothing was done."])
      busy.add(key)
      return perform(kinds, query).pipe(
        Effect.catch((error) => Effect.succeed<Answer>([statusOf(error), error.message])),
        Effect.ensuring(Effect.sync(() => busy.delete(key)))
      )
    })
}
