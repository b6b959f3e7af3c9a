// An attempt that another has followed is kept as a step. A `Schedule` is worked out from these, and `history` shows them.
import { attemptKey, attemptOfKey } from "./store/stepKeys.ts"
import type { Header, Step, Values } from "./store/store.ts"

/** Its `result` is an error, and never an output. */
export interface StoredAttempt extends Partial<Pick<Values, "result" | "defect">> {
  /** When it ended. */
  readonly at: number
  /** When the job's newest run had begun. */
  readonly startedAt?: number | null
  /** The status that the job ended with. There is none if its Schedule granted a retry. */
  readonly ended?: "succeeded" | "failed" | "cancelled"
}

/** The number that users see. */
export const attemptOf = (job: Header): number => job.attempt + job.retries

export const attemptStep = (job: Header, attempt: StoredAttempt): Step => ({
  key: attemptKey(attemptOf(job)),
  exit: JSON.stringify({ ...attempt, startedAt: job.workedAt }),
  dueAt: null
})

/** By their numbers, oldest first. */
export const readAttempts = (steps: ReadonlyArray<Step>): Map<number, StoredAttempt> =>
  new Map(steps.map(({ key, exit }) => [attemptOfKey(key), JSON.parse(exit)] as const).toSorted(([a], [b]) => a - b))
