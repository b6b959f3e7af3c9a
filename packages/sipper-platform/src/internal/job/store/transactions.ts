import type { MessageStorage } from "effect/cluster/MessageStorage"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import { TracerEnabled } from "effect/References"
import * as Request from "effect/Request"
import * as RequestResolver from "effect/RequestResolver"
import type { SqlClient } from "effect/sql/SqlClient"
import { StoreError } from "./store.ts"

type Write<A> = Effect.Effect<A, StoreError>

export interface Transactions {
  /** Lets an atomic write share its commit with others that come at the same moment. */
  readonly together: <A>(write: Write<A>) => Write<A>
  /** Runs an effect once the caller's own transaction has committed. Without one, it does nothing. */
  readonly afterCallersCommit: (effect: Effect.Effect<void>) => Effect.Effect<void>
  /** Whether the caller's transaction holds the only connection, so that no other fiber can read. */
  readonly isBlocking: Effect.Effect<boolean>
}

export const noTransactions: Transactions = {
  together: (write) => write,
  afterCallersCommit: () => Effect.void,
  isBlocking: /* @__PURE__ */ Effect.succeed(false)
}

interface WriteRequest extends Request.Request<unknown, StoreError> {
  readonly write: Write<unknown>
}

type Transact = <A>(writes: Write<A>) => Write<A>

/** The engine's transaction, which also tells the runners of its messages. It makes a defect of a database's failure. */
export const transactionOf =
  (storage: MessageStorage["Service"]): Transact =>
  (writes) =>
    Effect.catchDefect(storage.withTransaction(writes), (cause) => Effect.fail(new StoreError({ cause })))

/** Runs a batch of writes in one transaction, each with the services of its own caller. */
const commitAll = (transact: Transact, entries: ReadonlyArray<Request.Entry<WriteRequest>>): Write<void> =>
  Effect.forEach(entries, ({ request, context }) =>
    request.write.pipe(Effect.withTracerEnabled(Context.get(context, TracerEnabled)), Effect.provideContext(context))
  ).pipe(
    transact,
    Effect.withTracerEnabled(false),
    Effect.setContext(Context.empty()),
    Effect.map((results) => entries.forEach((entry, index) => entry.completeUnsafe(Exit.succeed(results[index]))))
  )

/** If a batch fails, its writes are tried one by one, so that each fails only for its own sake. */
const commitOrSplit = (transact: Transact, entries: ReadonlyArray<Request.Entry<WriteRequest>>): Effect.Effect<void> =>
  Effect.catch(commitAll(transact, entries), (error) =>
    entries.length > 1
      ? Effect.forEach(entries, (entry) => commitOrSplit(transact, [entry]), { discard: true })
      : Effect.sync(() => entries[0]?.completeUnsafe(Exit.fail(error)))
  )

export const makeTransactions = (sql: SqlClient, storage: MessageStorage["Service"]): Transactions => {
  const transact = transactionOf(storage)
  const isInTransaction = Effect.map(Effect.serviceOption(sql.transactionService), Option.isSome)
  const request = Request.of<WriteRequest>()
  const resolver = RequestResolver.batchN(
    RequestResolver.make<WriteRequest>((entries) => commitOrSplit(transact, entries)),
    100
  )
  const groupCommit = <A>(write: Write<A>): Write<A> =>
    Effect.flatMap(isInTransaction, (isIn) =>
      isIn ? write : (Effect.request(request({ write }), resolver) as Write<A>)
    )

  return {
    // SQLite waits for the disk once for each commit, one after another. PostgreSQL groups commits by itself.
    together: sql.onDialectOrElse({ sqlite: () => groupCommit, orElse: () => noTransactions.together }),
    afterCallersCommit: (effect) => Effect.asVoid(Effect.when(sql.afterCommit(effect), isInTransaction)),
    isBlocking: sql.onDialectOrElse({ sqlite: () => isInTransaction, orElse: () => noTransactions.isBlocking })
  }
}
