// A stored job as users see it.
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { attemptOf } from "./attempts.ts"
import type { JobError } from "./error.ts"
import type { Info } from "./model.ts"
import type { Definition, Listed } from "./service.ts"
import type { Row } from "./store/store.ts"
import { progressOf, readDefect } from "./stored.ts"

type Part = "payload" | "output" | "error"

/** A job that waits for a retry still has its last failure. */
const hasFailure = ({ status }: Row): boolean => status !== "succeeded" && status !== "cancelled"

/** The stored values that need the job's Schemas, but for its progress. */
export const textsOf = (row: Row): Array<[Part, string]> => {
  const texts: Array<[Part, string]> = [["payload", row.payload]]
  if (row.result === null || row.status === "cancelled") return texts
  return [...texts, [hasFailure(row) ? "error" : "output", row.result]]
}

/** All that needs no Schema. */
export const factsOf = (row: Row): Omit<Info<unknown>, Part | "progress"> => ({
  id: row.id,
  status: row.status,
  createdAt: new Date(row.createdAt),
  attempt: attemptOf(row),
  ...(row.priority !== 0 && { priority: row.priority }),
  ...(row.wakeAt !== null &&
    (row.status === "scheduled" || row.status === "waiting") && { dueAt: new Date(row.wakeAt) }),
  ...(row.workedAt !== null && { startedAt: new Date(row.workedAt) }),
  ...(row.endedAt !== null && { endedAt: new Date(row.endedAt) }),
  ...(row.parentName !== null && { parent: { name: row.parentName, id: row.parentId! } }),
  ...(row.owner !== null && { owner: row.owner }),
  ...(row.worker !== null && { worker: row.worker }),
  ...(row.defect !== null && hasFailure(row) && { defect: readDefect(row.defect).text })
})

/** A Schema's own message may quote the value, so this has none of it. */
export const unfit = (part: Part): string => `Its ${part} was stored in a form that no longer fits its Schema`

const decodeInfo = <E>(
  job: Definition,
  row: Row,
  toError: (error: JobError, part: Part) => E
): Effect.Effect<Info<unknown>, E> =>
  Effect.gen(function* () {
    const progress = yield* progressOf(job, row.progress)
    const info = { ...factsOf(row), payload: undefined, ...(Option.isSome(progress) && { progress: progress.value }) }
    for (const [part, text] of textsOf(row))
      Object.assign(info, { [part]: yield* Effect.mapError(job[part].decode(text), (error) => toError(error, part)) })
    return info
  })

export const toInfo = (job: Definition, row: Row): Effect.Effect<Info<unknown>, JobError> =>
  decodeInfo(job, row, (error) => error)

/** A job whose values no longer fit has only its facts. */
export const toListed = (job: Definition, row: Row): Effect.Effect<Listed> =>
  Effect.match(
    decodeInfo(job, row, (_, part) => unfit(part)),
    {
      onSuccess: (info) => ({ name: row.name, ...info }),
      onFailure: (unreadable) => ({ name: row.name, ...factsOf(row), payload: undefined, unreadable })
    }
  )

/** With its values as the JSON that is stored, for a caller who lacks its Schemas. */
export const toJsonInfo = (row: Row): Listed => ({
  name: row.name,
  ...factsOf(row),
  payload: undefined,
  ...(row.progress !== null && { progress: JSON.parse(row.progress) }),
  ...Object.fromEntries(textsOf(row).map(([part, text]) => [part, JSON.parse(text)]))
})
