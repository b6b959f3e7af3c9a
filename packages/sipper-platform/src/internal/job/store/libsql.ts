// libsql leaves a statement open when it gets SQLITE_BUSY. The connection's later writes are then acknowledged, and lost.
// So each busy call is followed by a new connection. That holds for the program's own calls too, since they share it.
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import { codeOf } from "../../shared/systemCode.ts"

type Call = (...args: Array<unknown>) => Promise<unknown>

interface Sdk {
  readonly protocol: string
  execute: Call
  batch: Call
  transaction: Call
  readonly reconnect: () => Promise<void>
}

/** The settings that belong to a connection, and so must be carried over to the next. */
const pragmas = [
  "busy_timeout",
  "cache_size",
  "foreign_keys",
  "mmap_size",
  "recursive_triggers",
  "secure_delete",
  "synchronous",
  "temp_store",
  "trusted_schema",
  "wal_autocheckpoint"
]

/** As long as `@effect/sql-sqlite-node` waits for a lock, but the thread is free meanwhile. */
const patienceMillis = 5000

const isBusy = (error: unknown): boolean => codeOf(error)?.startsWith("SQLITE_BUSY") === true

const guarded = new WeakSet<Sdk>()

const guard = (sdk: Sdk): void => {
  const [execute, batch, transaction] = [sdk.execute.bind(sdk), sdk.batch.bind(sdk), sdk.transaction.bind(sdk)]

  /** The settings that the new connection still lacks. To set one can meet the lock too, so that is part of the next try. */
  let unset: ReadonlyArray<string> = []

  const readSettings = async (): Promise<Array<string>> => {
    const settings: Array<string> = []
    for (const name of pragmas) {
      const read = await (execute(`PRAGMA ${name}`) as Promise<{ rows: Array<Array<number>> }>).catch(() => undefined)
      if (read?.rows[0]) settings.push(`PRAGMA ${name} = ${read.rows[0][0]}`)
    }
    return settings
  }

  const reconnect = async (): Promise<void> => {
    if (unset.length === 0) unset = await readSettings()
    await sdk.reconnect()
  }

  // Calls take turns on the connection, so they share one wait for a lock. Otherwise each would hold up the reads.
  let [busySince, lastBusy] = [0, -Infinity]

  const retrying =
    (call: Call, patience = patienceMillis): Call =>
    async (...args) => {
      for (let pause = 2; ; pause = Math.min(2 * pause, 100)) {
        try {
          for (const setting of unset) await execute(setting)
          unset = []
          const result = await call(...args)
          // A write that got through shows that the lock is gone.
          if (pause > 2 || call === transaction) lastBusy = -Infinity
          return result
        } catch (error) {
          if (!isBusy(error)) throw error
          await reconnect()
          const now = performance.now()
          if (now - lastBusy > 2000) busySince = now
          lastBusy = now
          if (now - busySince >= patience) throw error
        }
        await new Promise((resume) => setTimeout(resume, pause * (0.5 + Math.random())))
      }
    }

  sdk.execute = retrying(execute)
  sdk.batch = retrying(batch)
  sdk.transaction = async (...args) => {
    const begun = (await retrying(transaction)(...args)) as { commit: Call }
    // A commit that fails has been rolled back, so it cannot be repeated.
    begun.commit = retrying(begun.commit.bind(begun), 0)
    return begun
  }
}

/** Makes a libsql client on a file safe to share with other processes. Any other client is left as it is. */
export const guardLibsql = (sql: SqlClient): Effect.Effect<void, SqlError> =>
  Effect.suspend(() => {
    const { sdk } = sql as { readonly sdk?: Sdk }
    if (sql.driver !== "libsql" || sdk?.protocol !== "file" || guarded.has(sdk)) return Effect.void
    guarded.add(sdk)
    guard(sdk)
    return Effect.asVoid(sql`PRAGMA journal_mode = WAL`)
  })
