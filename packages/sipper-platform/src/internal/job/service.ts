// The line between a job's declaration, which a browser may load, and the layers that store and run it.
import type * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Sipper } from "sipper/Sipper"
import type { Codec } from "./codec.ts"
import type { JobError } from "./error.ts"
import { type Info, Jobs, type ListOptions, type Page, type Run } from "./model.ts"
import type { Status } from "./store/store.ts"

/** What `Job.make` was given. The layers need not know its types. */
export interface Definition {
  readonly name: string
  readonly retentionMillis: number
  readonly maxCrashes: number
  readonly payload: Codec<unknown>
  readonly progress: Codec<unknown>
  readonly output: Codec<unknown>
  readonly error: Codec<unknown>
}

/** How a caller names one job. */
export interface Address {
  readonly job: Definition
  readonly id: string
  readonly owner: string | undefined
}

export type Work = (payload: unknown, run: Run<unknown>) => Sipper<unknown, unknown, unknown, unknown>

export interface Service {
  /** Does the work of `job`, in the caller's context, until the scope closes. */
  readonly serve: (job: Definition, work: Work, concurrency: number) => Effect.Effect<void, never, Scope.Scope>
  readonly start: (
    job: Definition,
    payload: unknown,
    options: { readonly id?: string | undefined; readonly owner?: string | undefined }
  ) => Effect.Effect<string, JobError>
  /** Finds the job, and gives a sipper that watches it for as long as the scope is open. */
  readonly attach: (address: Address) => Effect.Effect<Sipper<unknown, unknown, unknown>, JobError, Scope.Scope>
  readonly get: (address: Address) => Effect.Effect<Info<unknown>, JobError>
  readonly list: (job: Definition, options: ListOptions) => Effect.Effect<Page<unknown>, JobError>
  readonly cancel: (address: Address) => Effect.Effect<Status, JobError>
}

export const JobsKey = Jobs as Context.Service<Jobs, Service>
