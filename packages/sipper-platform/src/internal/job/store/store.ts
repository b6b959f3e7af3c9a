// The store holds what we know about each job, and the results of its steps. It decides nothing: `transitions.ts` says
// how a job changes, and the dispatcher says which is next. Every value of the user's is JSON text here.
import * as Data from "effect/Data"
import type * as Effect from "effect/Effect"

export const statuses = ["queued", "running", "waiting", "succeeded", "failed", "cancelled"] as const

/**
 * Where a job stands. A job that is `"waiting"` waits durably or for another job. The last three are final.
 *
 * @example
 * ```ts
 * import type * as Job from "sipper-platform/Job"
 *
 * export const canCancel = (status: Job.Status) => status === "queued" || status === "running" || status === "waiting"
 * ```
 */
export type Status = "queued" | "running" | "waiting" | "succeeded" | "failed" | "cancelled"

export const hasEnded = (status: Status): boolean =>
  status === "succeeded" || status === "failed" || status === "cancelled"

/** The small fields of a job, which are all that a transition reads. */
export interface Header {
  /** The store's own number for the job. It rises with each job, and is never used again. */
  readonly serial: number
  readonly name: string
  readonly id: string
  readonly owner: string | null
  readonly priority: number
  readonly retentionMillis: number
  /** Rises with every change. */
  readonly version: number
  readonly status: Status
  /** The id of the job's ticket in the dispatcher, while it needs a worker or has one. */
  readonly ticket: string | null
  readonly queue: string | null
  /** The process that holds the job. */
  readonly worker: string | null
  /** The number of the only run that may write. */
  readonly run: number
  readonly attempt: number
  readonly crashes: number
  readonly maxCrashes: number
  /** How long the last run that crashed had been going. */
  readonly survivedMillis: number
  /** How many answers have come from outside the job. */
  readonly answers: number
  /** How many finalizers the job has added to its workflow, until they have run. */
  readonly finalizers: number
  /** The keys of stored steps that the work is not known to have gone past. Each may have a compensation to add. */
  readonly unconfirmed: ReadonlyArray<string>
  /** When the job is to get a ticket. */
  readonly wakeAt: number | null
  /** When the newest run began. A suspect has none while it waits for its place. */
  readonly startedAt: number | null
  readonly endedAt: number | null
  readonly expiresAt: number | null
}

export interface Values {
  readonly progress: string | null
  /** The output of a job that succeeded, or the error of one that failed. */
  readonly result: string | null
  /** Why a job failed, if it was not with an error of its own. */
  readonly defect: string | null
}

export interface State extends Header, Values {}

export interface Row extends State {
  /** The id of the job's workflow. Tokens and idempotency keys are made from it. */
  readonly executionId: string
  readonly payload: string
  readonly createdAt: number
}

export type NewJob = Pick<
  Row,
  | "name"
  | "id"
  | "owner"
  | "priority"
  | "executionId"
  | "payload"
  | "createdAt"
  | "retentionMillis"
  | "ticket"
  | "queue"
  | "wakeAt"
>

/** What a job's ticket is made from. */
export type Offered = Pick<Header, "serial" | "ticket" | "queue" | "owner" | "priority" | "run">

/** The stored exit of an activity, or of a durable deferred. A clock is a deferred that counts only from `dueAt`. */
export interface Step {
  readonly key: string
  readonly exit: string
  readonly dueAt: number | null
}

/** A job's next header. A value that is left out stays as it is. */
export interface Change extends Header, Partial<Values> {
  /** Steps to add. */
  readonly steps?: ReadonlyArray<Step>
}

export interface Filter {
  readonly owner: string | undefined
  readonly status: Status | undefined
  /** Only jobs with a lower serial. */
  readonly before: number | undefined
  readonly limit: number
}

export class StoreError extends /* @__PURE__ */ Data.TaggedError("StoreError")<{ readonly cause: unknown }> {}

/** A call on the database. */
export type StoreEffect<A> = Effect.Effect<A, StoreError>

export interface Transactions {
  /** A transaction that several callers share gives up on a lock sooner, since they all wait for it. */
  readonly atomically: <A>(writes: StoreEffect<A>, isShared?: boolean) => StoreEffect<A>
  /** A transaction around the user's own work, which may wait and take as long as it likes. */
  readonly withWork: <A>(work: StoreEffect<A>) => StoreEffect<A>
  /** What stands for the caller's transaction, if it is in one. */
  readonly current: Effect.Effect<object | undefined>
  readonly isInside: Effect.Effect<boolean>
  /** Whether the caller's transaction holds the only connection, so that no other fiber can read. */
  readonly isBlocking: Effect.Effect<boolean>
  /** Runs an effect once the caller's transaction has committed, or at once if there is none. */
  readonly afterCommit: (effect: Effect.Effect<void>) => Effect.Effect<void>
}

type Serials = ReadonlyArray<number>

export interface Store extends Transactions {
  /** Stores the jobs whose name and id are free, and gives those. */
  readonly insert: (jobs: ReadonlyArray<NewJob>) => StoreEffect<ReadonlyArray<Offered>>
  /** Locks jobs until the transaction ends. One that another transaction has locked is left out, unless it `waits`. */
  readonly lock: (serials: Serials, waits?: boolean) => StoreEffect<ReadonlyArray<Header>>
  readonly lockRows: (serials: Serials) => StoreEffect<ReadonlyArray<Row>>
  /** Writes jobs that are locked, and gives their states in the same order. */
  readonly save: (changes: ReadonlyArray<Change>) => StoreEffect<ReadonlyArray<State>>
  /** Deletes jobs that are locked, with their steps. */
  readonly remove: (serials: Serials) => StoreEffect<void>

  readonly find: (name: string, id: string) => StoreEffect<Row | undefined>
  /** The serial of the job with this workflow. */
  readonly findExecution: (executionId: string) => StoreEffect<number | undefined>
  /** Newest first. */
  readonly list: (name: string, filter: Filter) => StoreEffect<ReadonlyArray<Row>>
  readonly versions: (serials: Serials) => StoreEffect<ReadonlyArray<Pick<Header, "serial" | "version">>>
  readonly states: (serials: Serials) => StoreEffect<ReadonlyArray<State>>

  /** A job's header, with the exit of one of its steps if that is stored. */
  readonly step: (serial: number, key: string) => StoreEffect<(Header & { readonly exit: string | null }) | undefined>
  /** A job's answers and clocks. */
  readonly deferreds: (serial: number) => StoreEffect<ReadonlyArray<Step>>

  /** The earliest `wakeAt` of any job. */
  readonly nextWake: StoreEffect<number | undefined>
  readonly due: (now: number, limit: number) => StoreEffect<Serials>
  /** Jobs that ended longer ago than their retention, and whose finalizers have run. */
  readonly expired: (now: number, limit: number) => StoreEffect<Serials>
}

/** What the processes that share a store need to know of each other. */
export interface Fleet {
  /** Those of the queues that have a job for a worker. */
  readonly nonEmpty: (queues: ReadonlyArray<string>) => StoreEffect<ReadonlyArray<string>>
  /** The workers that hold a job, each with the time of its last heartbeat by its own clock. */
  readonly workers: StoreEffect<ReadonlyMap<string, number | null>>
  readonly heldBy: (worker: string) => StoreEffect<Serials>
  /** Shows the others that a worker lives, and shows that worker that the database takes writes. */
  readonly heartbeat: (worker: string, now: number) => StoreEffect<void>
  readonly forgetWorkers: (seenBefore: number) => StoreEffect<void>
}
