// Deleting the jobs whose retention has passed. Any process does it, but a kind with an `onExpire` is left to its workers.
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { persistently } from "./outage.ts"
import type { Header, Store, StoreEffect } from "./store/store.ts"
import { isSettled } from "./transitions.ts"

const jobsPerTransaction = 500

/** The fact under this prefix and a kind's name has the time at which a worker with an `onExpire` was last seen. */
export const onExpirePrefix = "onExpire/"

export const kindsWithOnExpire = (store: Store): StoreEffect<ReadonlyArray<string>> => store.facts.keys(onExpirePrefix)

export const hasExpired = (job: Header, now: number): boolean => isSettled(job) && (job.expiresAt ?? Infinity) <= now

/** Gives how many it has deleted. It skips those that another process has locked, or has retried since they were found. */
export const deleteExpired = (store: Store, serials: ReadonlyArray<number>): StoreEffect<number> =>
  Effect.gen(function* () {
    const now = yield* Clock.currentTimeMillis
    const over = (yield* store.lock(serials)).filter((job) => job.isExpiring || hasExpired(job, now))
    yield* store.remove(over.map(({ serial }) => serial))
    return over.length
  }).pipe((deleting) => store.atomically(deleting))

export const keepExpiring = (store: Store): Effect.Effect<never> =>
  Effect.gen(function* () {
    const except = yield* kindsWithOnExpire(store)
    const expired = yield* store.expired(yield* Clock.currentTimeMillis, { except }, jobsPerTransaction)
    return expired.length === 0 ? 0 : yield* deleteExpired(store, expired)
  }).pipe(
    persistently,
    Effect.flatMap((removed) => (removed === jobsPerTransaction ? Effect.yieldNow : Effect.sleep("1 minute"))),
    Effect.forever
  )
