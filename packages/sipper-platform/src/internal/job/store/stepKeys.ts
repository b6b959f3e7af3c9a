// The keys under which steps are stored. They are part of the stored format.
import { digestOf } from "../../shared/digest.ts"
import type { Step } from "./store.ts"

/** JSON escapes what PostgreSQL cannot hold in text, and an index cannot hold a long name. */
const storable = (name: string): string => {
  const quoted = JSON.stringify(name)
  return quoted.length <= 200 ? quoted : digestOf(quoted)
}

export const deferredPrefix = "deferred/"

export const deferredKey = (name: string): string => deferredPrefix + storable(name)

/** The job's earlier attempts are no steps of its work, and are kept for as long as the job is. */
export const attemptPrefix = "retry/"

export const attemptKey = (attempt: number): string => attemptPrefix + (attempt - 1)

export const attemptOfKey = (key: string): number => Number(key.slice(attemptPrefix.length)) + 1

/** This step says that the work has been given a child's failure, so that a retry leaves that child as it is. */
export const childPrefix = "child/"

export const childKey = (serial: number): string => childPrefix + serial

export const activityKey = (name: string, attempt: number): string => `activity/${attempt}/${storable(name)}`

/** The first step under a key stays, but an answer takes the place of a clock. */
export const replaces = (step: Step, earlier: Step | undefined): boolean =>
  !earlier || (earlier.dueAt !== null && step.dueAt === null)

/** What a clock gives when its time has come. */
export const clockExit = '{"_tag":"Success","value":null}'

/** The name of the one workflow that carries every kind of job. Tokens hold it. */
export const workflowName = "sipper/Job"
