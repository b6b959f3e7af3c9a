// Node's SQLite waits for another process's lock without freeing the thread, for five seconds by default. So once a call
// has waited in vain, the next ones only ask whether the lock is still there, and the program's other work goes on.
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import { isLocked } from "./errors.ts"

/** Holds the connection meanwhile, so that no statement of the program's runs without its timeout. */
const failIfLocked = (sql: SqlClient): Effect.Effect<void, SqlError> =>
  Effect.gen(function* () {
    const connection = yield* sql.reserve
    const run = (text: string) => connection.executeUnprepared(text, [], undefined)
    const [setting] = yield* run("PRAGMA busy_timeout")
    yield* Effect.acquireRelease(run("PRAGMA busy_timeout = 0"), () =>
      Effect.ignore(run(`PRAGMA busy_timeout = ${Number(setting?.timeout)}`))
    )
    yield* Effect.uninterruptible(Effect.andThen(run("BEGIN IMMEDIATE"), run("ROLLBACK")))
  }).pipe(Effect.scoped)

/** Gives a wrapper for transactions. libsql needs none, since `libsql.ts` does its waiting. */
export const makeLockGuard = (
  sql: SqlClient
): (<A, E>(transaction: Effect.Effect<A, E>) => Effect.Effect<A, E | SqlError>) => {
  if (sql.driver === "libsql") return (transaction) => transaction
  let lockedAt = -Infinity
  const check = Effect.suspend(() =>
    performance.now() - lockedAt < 2000 ? Effect.map(failIfLocked(sql), () => (lockedAt = -Infinity)) : Effect.void
  )
  return (transaction) =>
    Effect.tapError(Effect.andThen(check, transaction), (error) =>
      Effect.sync(() => (lockedAt = isLocked(error) ? performance.now() : lockedAt))
    )
}
