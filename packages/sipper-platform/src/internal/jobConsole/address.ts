// The console has one path, and the query says what is wanted. So every link is relative, and works under any prefix.
import type * as Job from "../../Job.ts"
import type { State } from "../page/words.ts"

/** How each status looks, in the order of a job's life. */
export const statusStates: Readonly<Record<Job.Status, State>> = {
  scheduled: "pending",
  queued: "pending",
  running: "running",
  waiting: "skipped",
  succeeded: "success",
  failed: "failure",
  cancelled: "interrupted"
}

export const statuses = Object.keys(statusStates) as Array<Job.Status>

const keys = [
  "kind",
  "job",
  "status",
  "owner",
  "id",
  "parentKind",
  "parent",
  "after",
  "action",
  "attempt",
  "created"
] as const

/** `kind` with `job` names one job. Without `job`, the rest filters the list. */
export type Query = { readonly [Key in (typeof keys)[number]]?: string | undefined }

/** A form sends an empty value for a field that is left empty. */
export const queryOf = (params: Readonly<Record<string, string | ReadonlyArray<string>>>): Query =>
  Object.fromEntries(keys.map((key) => [key, [params[key]].flat()[0] || undefined]))

export const hrefOf = (query: Query): string =>
  `?${new URLSearchParams(keys.flatMap((key) => (query[key] === undefined ? [] : [[key, query[key]]]))).toString()}`
