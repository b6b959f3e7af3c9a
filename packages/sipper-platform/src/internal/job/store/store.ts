// The store holds what we know about each job. It decides nothing about when or where a job runs: the engine does.
// Each method is atomic, and every value of the user's is JSON text here.
import * as Data from "effect/Data"
import type * as Effect from "effect/Effect"

export const statuses = ["queued", "running", "succeeded", "failed", "cancelled"] as const

/**
 * Where a job stands. The last three are final.
 *
 * @example
 * ```ts
 * import type * as Job from "sipper-platform/Job"
 *
 * export const canCancel = (status: Job.Status) => status === "queued" || status === "running"
 * ```
 */
export type Status = "queued" | "running" | "succeeded" | "failed" | "cancelled"

export const hasEnded = (status: Status): boolean => status !== "queued" && status !== "running"

/** The part of a job that never changes. */
export interface NewJob {
  readonly name: string
  readonly id: string
  readonly owner: string | null
  /** The engine's id for the job. It is random, so a job that reuses an expired id inherits no activity's result. */
  readonly executionId: string
  readonly payload: string
  readonly createdAt: number
  readonly retentionMillis: number
}

/** The part of a job that changes. */
export interface State {
  /** The store's own number for the job. It rises with each job, and is never used again. */
  readonly serial: number
  /** Rises with every change. */
  readonly version: number
  /** The number of the only run that may write. */
  readonly run: number
  readonly status: Status
  readonly progress: string | null
  /** The output of a job that succeeded, or the error of one that failed. */
  readonly result: string | null
  /** Why a job failed, if it was not with an error of its own. */
  readonly defect: string | null
  /** How many finalizers the job has added to its workflow, until they have run. */
  readonly finalizers: number
}

export interface Row extends NewJob, State {}

/** What a run writes. A `progress` that is left out stays as it is. */
export type Change = Pick<State, "status"> & Partial<Pick<State, "progress" | "result" | "defect">>

export interface Filter {
  readonly owner: string | undefined
  readonly status: Status | undefined
  /** Only jobs with a lower serial. */
  readonly before: number | undefined
  readonly limit: number
}

export class StoreError extends /* @__PURE__ */ Data.TaggedError("StoreError")<{ readonly cause: unknown }> {}

type Result<A> = Effect.Effect<A, StoreError>

/** A method that changes a job gives its new state, or `undefined` if its condition did not hold. */
export interface Store {
  /** Gives the serial, unless a job has that name and id already. */
  readonly insert: (job: NewJob) => Result<number | undefined>
  readonly find: (name: string, id: string) => Result<Row | undefined>
  readonly read: (serial: number) => Result<Row | undefined>
  /** Newest first. */
  readonly list: (name: string, filter: Filter) => Result<ReadonlyArray<Row>>
  readonly versions: (serials: ReadonlyArray<number>) => Result<ReadonlyArray<Pick<State, "serial" | "version">>>
  readonly states: (serials: ReadonlyArray<number>) => Result<ReadonlyArray<State>>
  /** Begins a new run of a job that has not ended. */
  readonly claim: (serial: number) => Result<Row | undefined>
  /** Marks a running job as queued, whichever run has it. */
  readonly requeue: (serial: number) => Result<State | undefined>
  /** Writes for a run, if the job is running and that run is still its newest. */
  readonly write: (
    serial: number,
    run: number,
    change: Change & Pick<State, "finalizers">,
    now: number
  ) => Result<State | undefined>
  /** Cancels a job that has not ended. */
  readonly cancel: (serial: number, now: number) => Result<State | undefined>
  /** Records that the finalizers of a job that has ended have run. */
  readonly finalized: (serial: number) => Result<State | undefined>
  /** Jobs that ended longer ago than their retention. */
  readonly expired: (now: number, limit: number) => Result<ReadonlyArray<Pick<Row, "serial" | "executionId">>>
  readonly remove: (serials: ReadonlyArray<number>) => Result<void>
}
