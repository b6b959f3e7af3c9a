// How jobs use the program's SqlClient: their transactions, and how long they wait for an answer.
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import { PreventSchedulerYield } from "effect/References"
import type { SqlClient } from "effect/sql/SqlClient"
import type { Row as SqlRow } from "effect/sql/SqlConnection"
import type { Statement } from "effect/sql/Statement"
import { inRealTime } from "../../shared/realTime.ts"
import { makePgTransaction } from "./pgTransaction.ts"
import { makeLockGuard } from "./sqliteLock.ts"
import { type StoreEffect, StoreError, type Transactions } from "./store.ts"

export interface Database extends Transactions {
  readonly sql: SqlClient
  readonly query: (statement: Statement<SqlRow>) => StoreEffect<ReadonlyArray<SqlRow>>
  /** Gives up on a call whose answer does not come. Inside a transaction, the limit is the transaction's. */
  readonly bounded: <A>(call: StoreEffect<A>) => StoreEffect<A>
}

export const isPostgres = (sql: SqlClient): boolean => sql.onDialectOrElse({ pg: () => true, orElse: () => false })

/** A driver makes a defect of a rollback that fails. There are no spans, since the polling would bury a trace. */
const asStoreEffect = <A>(call: Effect.Effect<A, unknown>): StoreEffect<A> =>
  call.pipe(
    Effect.catchCause((cause) => {
      const error = Cause.squash(cause)
      return Effect.fail(error instanceof StoreError ? error : new StoreError({ cause: error }))
    }),
    Effect.withTracerEnabled(false)
  )

/** The call is interrupted, but nobody waits for that, since on a dead connection it takes seconds. */
export const abandonAfter = <A, E>(call: Effect.Effect<A, E>, millis: number): Effect.Effect<A, E | StoreError> =>
  Effect.acquireUseRelease(
    Effect.forkDetach(call, { startImmediately: true }),
    (fiber) =>
      inRealTime(
        Effect.timeoutOrElse(Fiber.join(fiber), {
          duration: millis,
          orElse: () => Effect.fail(new StoreError({ cause: new Error(`It did not answer within ${millis} ms`) }))
        })
      ),
    (fiber) => Effect.sync(() => fiber.interruptUnsafe())
  )

/** Whether the caller is in one of our own transactions. Any failure ends that, so it needs no savepoint. */
const IsOurs = /* @__PURE__ */ Context.Reference("sipper-platform/Job/IsOurs", { defaultValue: (): boolean => false })

export const makeDatabase = (
  sql: SqlClient,
  leaseMillis: number,
  report: (error: StoreError) => Effect.Effect<void>
): Database => {
  const current = Effect.map(Effect.serviceOption(sql.transactionService), Option.getOrUndefined)
  const isInside = Effect.map(current, (transaction) => transaction !== undefined)
  const withWork: Database["withWork"] = (work) =>
    sql.withTransaction(work).pipe(
      Effect.catchDefect((cause) => Effect.fail(new StoreError({ cause }))),
      Effect.catchTag("SqlError", (cause) => Effect.fail(new StoreError({ cause })))
    )
  const shared = { sql, current, isInside, withWork, afterCommit: sql.afterCommit }

  if (!isPostgres(sql)) {
    const guard = makeLockGuard(sql)
    const reported = <A>(call: Effect.Effect<A, unknown>): StoreEffect<A> =>
      Effect.tapError(asStoreEffect(call), report)
    return {
      ...shared,
      isBlocking: isInside,
      // SQLite answers before its call returns.
      bounded: reported,
      query: reported,
      // Other processes wait for the file's lock, so this one does nothing else while it has it.
      atomically: (writes) =>
        Effect.flatMap(isInside, (inside) => {
          const transaction = Effect.provideService(sql.withTransaction(writes), PreventSchedulerYield, true)
          return reported(inside ? transaction : guard(transaction))
        })
    }
  }

  const patience = Math.ceil(leaseMillis / 2)
  const bounded: Database["bounded"] = (call) =>
    Effect.flatMap(isInside, (inside) => (inside ? call : Effect.tapError(abandonAfter(call, patience), report)))
  const [alone, together] = [makePgTransaction(sql, patience, 1000), makePgTransaction(sql, patience, 200)]

  return {
    ...shared,
    isBlocking: Effect.succeed(false),
    bounded,
    // A plan that was kept from when the table was small would read all of it.
    query: (statement) => bounded(asStoreEffect(statement.unprepared)),
    atomically: (writes, isShared = false) =>
      Effect.flatMap(isInside, (inside) => {
        if (inside)
          return Effect.flatMap(IsOurs, (isOurs) => (isOurs ? writes : asStoreEffect(sql.withTransaction(writes))))
        return bounded(asStoreEffect((isShared ? together : alone)(Effect.provideService(writes, IsOurs, true))))
      })
  }
}
