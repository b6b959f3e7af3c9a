// Taking jobs from a queue: the tickets are leased, and their rows get a new run, in one transaction.
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type { Parts } from "../parts.ts"
import type { StoreEffect, Row } from "../store/store.ts"
import { claim } from "../transitions.ts"
import { offerOf } from "../updates.ts"

export interface Claimed {
  /** In the order of the queue. */
  readonly rows: ReadonlyArray<Row>
  readonly mayHaveMore: boolean
}

export const claimFrom = (
  { store, dispatcher, updates }: Parts,
  queue: string,
  count: number,
  by: { readonly worker: string; readonly maxCrashes: number }
): StoreEffect<Claimed> =>
  Effect.gen(function* () {
    const tickets = yield* dispatcher.take(queue, count)
    if (tickets.length === 0) return { rows: [], mayHaveMore: false }
    const ids = new Set<string | null>(tickets.map(({ id }) => id))
    const locked = (yield* store.lockRows(tickets.map(({ serial }) => serial))).filter(({ ticket }) => ids.has(ticket))
    const now = yield* Clock.currentTimeMillis
    // The stored values are left out of the change, or they would be written again.
    const states = yield* updates.save(
      locked.map(({ progress: _progress, result: _result, defect: _defect, ...job }) => [
        job,
        claim(job, by.worker, by.maxCrashes, now)
      ])
    )
    const rows = locked.map((row, index) => ({ ...row, ...states[index] }))

    // The other tickets are stale, or another transaction has their job's lock. The latter go back.
    const claimed = new Set(locked.map(({ ticket }) => ticket))
    const others = tickets.filter(({ id }) => !claimed.has(id))
    const unclaimed = others.length === 0 ? [] : yield* store.states(others.map(({ serial }) => serial))
    const again = unclaimed.filter(({ ticket }) => ids.has(ticket) && !claimed.has(ticket)).flatMap(offerOf)
    if (others.length > 0) yield* dispatcher.drop(others)
    if (again.length > 0) yield* dispatcher.offer(again)
    return {
      rows: rows.toSorted((a, b) => b.priority - a.priority || a.serial - b.serial),
      mayHaveMore: tickets.length === count && again.length < count
    }
  }).pipe(
    (claiming) => store.atomically(claiming),
    // To make a new queue takes a second connection, if it is left to the transaction.
    (claiming) => Effect.andThen(dispatcher.open?.(queue) ?? Effect.void, claiming)
  )
