// The calls that return at once: `start`, `get`, `list` and `cancel`.
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { type JobError, jobError, notFound } from "./error.ts"
import { check, find, ownersId, randomId } from "./ids.ts"
import { type Info, type ListOptions, maxPage } from "./model.ts"
import { orUnavailable } from "./outage.ts"
import type { Parts } from "./parts.ts"
import type { Definition, Service } from "./service.ts"
import { type Filter, type Row, statuses } from "./store/store.ts"
import { progressOf } from "./stored.ts"
import { cancel } from "./transitions.ts"

const toInfo = (job: Definition, row: Row): Effect.Effect<Info<unknown>, JobError> =>
  Effect.gen(function* () {
    const progress = yield* progressOf(job, row.progress)
    return {
      id: row.id,
      payload: yield* job.payload.decode(row.payload),
      status: row.status,
      createdAt: new Date(row.createdAt),
      ...(row.owner !== null && { owner: row.owner }),
      ...(Option.isSome(progress) && { progress: progress.value }),
      ...(row.status === "succeeded" && { output: yield* job.output.decode(row.result) }),
      ...(row.status === "failed" && row.defect === null && { error: yield* job.error.decode(row.result) })
    }
  })

const toFilter = ({ owner, status, limit = 50, after }: ListOptions): Effect.Effect<Filter, JobError> =>
  Effect.gen(function* () {
    yield* check("owner", owner)
    if (status !== undefined && !statuses.includes(status)) {
      return yield* jobError("InvalidRequest", `status must be one of ${statuses.join(", ")}`)
    }
    if (!Number.isInteger(limit) || limit < 1 || limit > maxPage) {
      return yield* jobError("InvalidRequest", `limit must be a whole number from 1 to ${maxPage}`)
    }
    if (after !== undefined && !/^\d{1,15}$/.test(after)) {
      return yield* jobError("InvalidRequest", "after must be the `next` of an earlier page")
    }
    return { owner, status, limit, before: after === undefined ? undefined : Number(after) }
  })

export const makeCalls = ({ store, updates }: Parts): Omit<Service, "serve" | "attach"> => ({
  start: Effect.fnUntraced(function* (job, value, { id: chosen, owner }) {
    yield* check("id", chosen)
    yield* check("owner", owner)
    const { name, retentionMillis } = job
    const id = chosen === undefined ? randomId() : owner === undefined ? chosen : ownersId(owner, chosen)
    const payload = yield* job.payload.encode(value)
    const createdAt = yield* Clock.currentTimeMillis
    yield* updates.insert({
      name,
      id,
      owner: owner ?? null,
      payload,
      createdAt,
      retentionMillis,
      executionId: randomId(),
      priority: 0
    })
    return id
  }, orUnavailable),

  get: (address) => orUnavailable(Effect.flatMap(find(store, address), (row) => toInfo(address.job, row))),

  list: Effect.fnUntraced(function* (job, options) {
    const filter = yield* toFilter(options)
    // One more than a page shows whether there is a next one.
    const found = yield* store.list(job.name, { ...filter, limit: filter.limit + 1 })
    const rows = found.slice(0, filter.limit)
    const jobs: Array<Info<unknown>> = []
    const unreadable: Array<string> = []
    for (const row of rows) {
      const info = yield* Effect.option(toInfo(job, row))
      if (Option.isSome(info)) jobs.push(info.value)
      else unreadable.push(row.id)
    }
    return {
      jobs,
      ...(found.length > rows.length && { next: String(rows.at(-1)?.serial) }),
      ...(unreadable.length > 0 && { unreadable })
    }
  }, orUnavailable),

  cancel: Effect.fnUntraced(function* (address) {
    const { serial } = yield* find(store, address)
    return ((yield* updates.update(serial, cancel)) ?? (yield* notFound(address.job.name))).status
  }, orUnavailable)
})
