// Our own transactions on PostgreSQL. The client's would wait for ever for a commit or a rollback on a connection that has
// gone silent. That would keep the connection from the pool, and the pool from closing.
import * as Effect from "effect/Effect"
import { makeWithTransaction, type SqlClient } from "effect/sql/SqlClient"
import type { Connection } from "effect/sql/SqlConnection"
import { ConnectionError, SqlError } from "effect/sql/SqlError"
import { inRealTime } from "../../shared/realTime.ts"

/** The server frees the locks of a worker that froze or was cut off in the middle of a transaction. */
const limits = `SELECT set_config('idle_in_transaction_session_timeout', $1, true), set_config('lock_timeout', $2, true)`

/** Gives a wrapper for transactions that are inside no other, and hold none. */
export const makePgTransaction = (
  sql: SqlClient,
  patience: number,
  lockMillis: number
): SqlClient["withTransaction"] => {
  // The driver closes a connection whose statement is interrupted and stays unanswered.
  const run = (
    connection: Connection,
    text: string,
    values: ReadonlyArray<string> = []
  ): Effect.Effect<void, SqlError> =>
    connection.executeUnprepared(text, values, undefined).pipe(
      Effect.timeoutOrElse({
        duration: patience,
        orElse: () => new SqlError({ reason: new ConnectionError({ cause: undefined, message: "It did not answer" }) })
      }),
      Effect.asVoid,
      inRealTime
    )
  // If this fails the connection is lost, and the error that led here says more.
  const rollback = (connection: Connection): Effect.Effect<void> => Effect.ignore(run(connection, "ROLLBACK"))
  const nested = (): Effect.Effect<never> => Effect.die(new Error("A transaction of the jobs holds another"))

  return makeWithTransaction({
    transactionService: sql.transactionService,
    spanAttributes: [],
    acquireConnection: (restore) => restore(sql.reserve),
    // A count that follows a lock must see what was committed before the lock, whatever the server's default is.
    begin: (connection) =>
      run(connection, "BEGIN ISOLATION LEVEL READ COMMITTED").pipe(
        Effect.andThen(run(connection, limits, [String(patience), String(lockMillis)])),
        Effect.tapError(() => rollback(connection))
      ),
    commit: (connection) => run(connection, "COMMIT"),
    onCommitFailure: rollback,
    rollback,
    savepoint: nested,
    rollbackSavepoint: nested
  })
}
