// The dispatcher on PostgreSQL. pg-boss never retries a ticket here: one whose lease runs out goes to a dead-letter queue,
// which tells us whose worker was lost.
import * as Array from "effect/Array"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { MigrationError } from "effect/sql/Migrator"
import type { SqlError } from "effect/sql/SqlError"
import { abandonAfter, type Database } from "../store/database.ts"
import { type StoreEffect, StoreError } from "../store/store.ts"
import type { Dispatcher, Offer, Ticket } from "./dispatcher.ts"
import { type BossDatabase, makeBossDatabase } from "./pgBossDatabase.ts"
import { lapsedQueue, type Loaded, startPgBoss } from "./pgBossStart.ts"
import { makeNotices } from "./pgNotices.ts"

/** The shortest heartbeat that pg-boss allows. */
export const shortestLeaseMillis = 10_000

const byQueue = <T extends Ticket>(tickets: ReadonlyArray<T>): Array<[string, Array<T>]> =>
  Object.entries(Array.groupBy(tickets, ({ queue }) => `/${queue}`)).map(([key, equals]) => [key.slice(1), equals])

export const makePgBossDispatcher = (
  database: Database,
  loaded: Loaded,
  leaseMillis: number
): Effect.Effect<Dispatcher, MigrationError | SqlError, Scope.Scope> =>
  Effect.gen(function* () {
    const { sql, bounded, atomically } = database
    const { boss, schema, hasQueue, queueOf } = yield* startPgBoss(sql, loaded, leaseMillis)

    const call = <A>(use: (db: BossDatabase) => Promise<A>): StoreEffect<A> =>
      Effect.flatMap(Effect.context(), (context) =>
        Effect.tryPromise({
          try: (signal) => use(makeBossDatabase(sql, context, { signal })),
          catch: (cause) => new StoreError({ cause })
        })
      ).pipe(bounded)

    const forEachQueue = <T extends Ticket>(
      tickets: ReadonlyArray<T>,
      use: (name: string, tickets: Array<T>, db: BossDatabase) => Promise<unknown>
    ): StoreEffect<void> =>
      Effect.forEach(byQueue(tickets), ([queue, some]) => call(async (db) => use(await queueOf(queue), some, db)), {
        discard: true
      })

    let offers = 0
    const toJob = ({ id, serial, queue, rank }: Offer) => ({
      id,
      data: { id, serial, queue },
      priority: rank,
      heartbeatSeconds: Math.ceil(leaseMillis / 1000),
      // The tickets of one transaction have one creation time, and this time in the past keeps them in order.
      startAfter: `-${(1e6 - ++offers / 1e6).toFixed(6)} seconds`
    })

    /** pg-boss says only how many it has renewed, so the others are found by halving. */
    const renew = (queue: string, tickets: ReadonlyArray<Ticket>): StoreEffect<ReadonlyArray<Ticket>> =>
      Effect.gen(function* () {
        const ids = tickets.map(({ id }) => id)
        const response = yield* call(async (db) => boss.touch(await queueOf(queue), ids, { db }))
        const { affected } = response as { readonly affected?: number }
        if (affected === tickets.length) return []
        if (affected === 0) return tickets
        return (yield* Effect.forEach(Array.split(tickets, 2), (half) => renew(queue, half))).flat()
      })

    const takeLapsed = call(async (db) => {
      const letters = await boss.fetch<Ticket>(lapsedQueue, { batchSize: 1000, db })
      if (letters.length > 0)
        await boss.deleteJob(
          lapsedQueue,
          letters.map(({ id }) => id),
          { db }
        )
      return letters.map(({ data }) => data)
    })

    const putBack = (tickets: ReadonlyArray<Ticket>): StoreEffect<void> =>
      tickets.length === 0
        ? Effect.void
        : Effect.asVoid(
            call((db) =>
              boss.insert(
                lapsedQueue,
                tickets.map((data) => ({ data })),
                { db }
              )
            )
          )

    return {
      // To make a queue takes a connection, and the callers' transactions may hold them all.
      open: (queue) =>
        hasQueue(queue)
          ? Effect.succeed(true)
          : Effect.isSuccess(
              abandonAfter(
                Effect.tryPromise(() => queueOf(queue)),
                1000
              )
            ),
      offer: (tickets) => forEachQueue(tickets, (name, some, db) => boss.insert(name, some.map(toJob), { db })),
      take: (queue, batchSize) =>
        call(async (db) => (await boss.fetch<Ticket>(await queueOf(queue), { batchSize, db })).map(({ data }) => data)),
      drop: (tickets) =>
        forEachQueue(tickets, (name, some, db) =>
          boss.deleteJob(
            name,
            some.map(({ id }) => id),
            { db }
          )
        ),
      leases: {
        renew: (tickets) =>
          Effect.map(
            Effect.forEach(byQueue(tickets), ([queue, some]) => renew(queue, some)),
            Array.flatten
          ),
        reap: (handle) =>
          Effect.andThen(
            call(() => boss.supervise(undefined, { reindex: false })),
            atomically(takeLapsed.pipe(Effect.flatMap(handle), Effect.flatMap(putBack)))
          )
      },
      notices: makeNotices(database, schema)
    }
  })
