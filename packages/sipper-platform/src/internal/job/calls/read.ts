// The calls that only read: `get`, the two lists, and the counts.
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import { jobError } from "../error.ts"
import { check, checkName, find, isName } from "../ids.ts"
import { toInfo, toJsonInfo } from "../info.ts"
import { type Info, maxPage } from "../model.ts"
import { orUnavailable } from "../outage.ts"
import { pausedPrefix } from "../queues.ts"
import type { AnyListOptions, Service } from "../service.ts"
import { type Status, statuses, type Store } from "../store/store.ts"
import type { Cursors } from "./cursor.ts"

export const makeReads = (store: Store, cursors: Cursors): Pick<Service, "get" | "list" | "listAll" | "counts"> => {
  const readPage = Effect.fnUntraced(function* ({ name, parent, owner, status, limit = 50, after }: AnyListOptions) {
    yield* check("owner", owner)
    if (name !== undefined) yield* checkName(name)
    if (parent !== undefined && !isName(parent.name))
      return yield* jobError("InvalidRequest", "parent must be { name, id }")
    if (status !== undefined && !statuses.includes(status)) {
      return yield* jobError("InvalidRequest", `status must be one of ${statuses.join(", ")}`)
    }
    if (!Number.isInteger(limit) || limit < 1 || limit > maxPage) {
      return yield* jobError("InvalidRequest", `limit must be a whole number from 1 to ${maxPage}`)
    }
    const before = after === undefined ? undefined : cursors.read(after)
    if (after !== undefined && before === undefined) {
      return yield* jobError("InvalidRequest", "after must be the `next` of an earlier page")
    }
    const above = parent && (yield* find(store, { job: parent, id: parent.id, owner }))
    // One more than a page shows whether there is a next one.
    const found = yield* store.list({ name, parent: above?.serial, owner, status, before, limit: limit + 1 })
    const rows = found.slice(0, limit)
    return { rows, ...(found.length > limit && { next: cursors.write(rows.at(-1)!.serial) }) }
  }, orUnavailable)

  return {
    get: (address) => orUnavailable(Effect.flatMap(find(store, address), (row) => toInfo(address.job, row))),

    list: Effect.fnUntraced(function* (job, options) {
      const { rows, ...rest } = yield* readPage({ ...options, name: job.name, parent: undefined })
      const jobs: Array<Info<unknown>> = []
      const unreadable: Array<string> = []
      for (const row of rows) {
        const info = yield* Effect.option(toInfo(job, row))
        if (Option.isSome(info)) jobs.push(info.value)
        else unreadable.push(row.id)
      }
      return { jobs, ...rest, ...(unreadable.length > 0 && { unreadable }) }
    }),

    listAll: (options) =>
      Effect.map(readPage(options), ({ rows, ...rest }) => ({ jobs: rows.map(toJsonInfo), ...rest })),

    counts: Effect.gen(function* () {
      const [counts, paused] = [yield* store.counts(), yield* store.facts.keys(pausedPrefix)]
      const none = Object.fromEntries(statuses.map((status) => [status, 0])) as Record<Status, number>
      const names = [...new Set([...counts.map(({ name }) => name), ...paused])].toSorted()
      const kinds = new Map(names.map((name) => [name, { ...none, paused: paused.includes(name) }]))
      for (const { name, status, count } of counts) kinds.get(name)![status] = count
      return Object.fromEntries(kinds)
    }).pipe(orUnavailable)
  }
}
