// A job's earlier attempts, and the tasks of its newest run.
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { attemptOf, readAttempts, type StoredAttempt } from "../attempts.ts"
import type { JobError } from "../error.ts"
import { find } from "../ids.ts"
import { unfit } from "../info.ts"
import { orUnavailable } from "../outage.ts"
import type { Parts } from "../parts.ts"
import type { Address, Definition, History } from "../service.ts"
import { attemptKey } from "../store/stepKeys.ts"
import { readDefect } from "../stored.ts"
import { decodeTree, makeTreeReader } from "../trees.ts"

type Attempt = History["attempts"][number]

const maxAttempts = 100

const failureOf = (job: Definition, { result, defect }: StoredAttempt): Effect.Effect<Partial<Attempt>> => {
  if (defect) return Effect.succeed({ defect: readDefect(defect).text })
  if (!result) return Effect.succeed({})
  return Effect.match(job.error.decode(result), {
    onSuccess: (error) => ({ error }),
    onFailure: () => ({ defect: unfit("error") })
  })
}

const toAttempt = (job: Definition, attempt: number, all: Map<number, StoredAttempt>): Effect.Effect<Attempt> => {
  const [stored, previous] = [all.get(attempt), all.get(attempt - 1)]
  // A crash stores nothing.
  if (!stored) return Effect.succeed({ attempt, outcome: "crashed" })
  const { at, startedAt = null, ended: outcome = "failed" } = stored
  // An attempt can be cancelled before it runs, and the job's newest run is then an earlier attempt's.
  const hasRun = outcome !== "cancelled" || attempt === 1 || (previous && previous.startedAt !== startedAt)
  return Effect.map(failureOf(job, stored), (failure) => ({
    attempt,
    outcome,
    ...(hasRun && startedAt !== null && { startedAt: new Date(startedAt) }),
    endedAt: new Date(at),
    ...failure
  }))
}

export const readHistory = ({ fleet, store }: Parts, address: Address): Effect.Effect<History, JobError> =>
  Effect.gen(function* () {
    const { job } = address
    const row = yield* find(store, address)
    const length = Math.min(attemptOf(row) - 1, maxAttempts)
    const numbers = Array.from({ length }, (_, index) => attemptOf(row) - length + index)
    const withPrevious = [attemptOf(row) - length - 1, ...numbers]
    const stored = readAttempts(row.retries === 0 ? [] : yield* store.steps(row.serial, withPrevious.map(attemptKey)))
    const attempts = yield* Effect.forEach(numbers, (attempt) => toAttempt(job, attempt, stored))
    const tree = yield* decodeTree(yield* makeTreeReader(store, job)(row))
    // A claim is a sign of life too, and comes before a worker's first heartbeat.
    const seenAt =
      fleet && row.worker !== null && Math.max((yield* fleet.workers).get(row.worker) ?? 0, row.startedAt ?? 0)
    return {
      attempts,
      ...(Option.isSome(tree) && { tasks: tree.value }),
      ...(seenAt && { workerSeenAt: new Date(seenAt) })
    }
  }).pipe(orUnavailable)
