// Loading pg-boss, and making its tables and queues.
import { loadPgBoss } from "#jobHost"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { MigrationError } from "effect/sql/Migrator"
import type { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { PgBoss } from "pg-boss"
import { describe } from "../error.ts"
import { briefly } from "../outage.ts"
import { makeBossDatabase } from "./pgBossDatabase.ts"

export interface Started {
  readonly boss: PgBoss
  readonly schema: string
  readonly hasQueue: (queue: string) => boolean
  /** Gives pg-boss's name for a queue, and makes the queue if it is new. */
  readonly queueOf: (queue: string) => Promise<string>
}

export const lapsedQueue = "lapsed"

/** pg-boss deletes a queued ticket in silence once this has passed. It is 68 years. */
const retentionSeconds = 2 ** 31 - 1

/** The longest that pg-boss lets a ticket be held. */
const expireInSeconds = 14 * 24 * 3600

const attempt = <A>(kind: MigrationError["kind"], problem: string, call: () => Promise<A>) =>
  Effect.tryPromise({
    try: call,
    catch: (cause) => new MigrationError({ kind, cause, message: `${problem}: ${describe(cause)}` })
  })

export interface Loaded {
  readonly PgBoss: typeof PgBoss
  readonly schema: string
  readonly hasSchema: boolean
}

/**
 * Checks all that pg-boss needs. That comes before our own migration, which cannot be undone.
 *
 * It gets a schema for each table of jobs, so that neither another program nor its pg-boss takes our tickets.
 */
export const preparePgBoss = (sql: SqlClient): Effect.Effect<Loaded, MigrationError | SqlError> =>
  Effect.gen(function* () {
    const needed =
      "Jobs on PostgreSQL need the package pg-boss. Install it with `npm install pg-boss@12`. It did not load"
    const { PgBoss } = yield* attempt("ImportError", needed, loadPgBoss)
    const [found] = yield* sql<{ readonly schema: string; readonly there: boolean; readonly allowed: boolean }>`
      WITH home AS (
        SELECT COALESCE(
          (SELECT nspname FROM pg_class JOIN pg_namespace ON relnamespace = pg_namespace.oid
           WHERE pg_class.oid = to_regclass('sipper_jobs')),
          current_schema(), 'public'
        ) AS name
      ), ours AS (
        SELECT 'sipper_boss' || CASE name WHEN 'public' THEN '' ELSE '_' || left(md5(name), 12) END AS schema FROM home
      )
      SELECT schema, oid IS NOT NULL AS there,
             CASE WHEN oid IS NULL THEN has_database_privilege(current_database(), 'CREATE')
                  WHEN EXISTS (SELECT FROM pg_class WHERE relnamespace = pg_namespace.oid) THEN has_schema_privilege(oid, 'USAGE')
                  ELSE has_schema_privilege(oid, 'CREATE') END AS allowed
      FROM ours LEFT JOIN pg_namespace ON nspname = schema`
    const { schema, there, allowed } = found!
    if (allowed) return { PgBoss, schema, hasSchema: there }
    const remedy = there ? `GRANT ALL ON SCHEMA ${schema} TO <role>` : `CREATE SCHEMA ${schema} AUTHORIZATION <role>`
    return yield* new MigrationError({
      kind: "BadState",
      message: `Jobs need the schema ${schema}. Have an administrator run: ${remedy}`
    })
  })

export const startPgBoss = (
  sql: SqlClient,
  { PgBoss, schema, hasSchema }: Loaded,
  leaseMillis: number
): Effect.Effect<Started, MigrationError | SqlError, Scope.Scope> =>
  Effect.gen(function* () {
    // A lost answer would block pg-boss's supervision for good. Only its migrations may take as long as they like.
    let patience = Infinity
    const db = makeBossDatabase(sql, yield* Effect.context(), {
      patience: (text) => (text.includes("CONCURRENTLY") ? Infinity : patience)
    })
    const boss = new PgBoss({
      db,
      schema,
      // To make a schema takes a right that a role may lack, even if the schema is there.
      createSchema: !hasSchema,
      supervise: false,
      schedule: false,
      registerInstance: false,
      monitorVacuum: false,
      monitorIntervalSeconds: 1,
      openTelemetry: { enabled: false }
    })
    // Its own timers emit errors in an outage. Our calls log that outage already.
    boss.on("error", () => {})
    const starting = <A>(call: () => Promise<A>) => attempt("Failed", "pg-boss did not start", call)

    // A database that was restored without pg-boss's schema has no tickets, so its jobs get new ones.
    yield* sql`UPDATE sipper_jobs SET wake_at = 0, worker = NULL
               WHERE (SELECT to_regclass(${`${schema}.job`})) IS NULL AND ticket IS NOT NULL`
    yield* Effect.addFinalizer(() => briefly(Effect.ignore(Effect.tryPromise(() => boss.stop({ graceful: false })))))
    yield* starting(() => boss.start())
    const known = new Set((yield* starting(() => boss.getQueues())).map(({ name }) => name))
    if (!known.has(lapsedQueue)) yield* starting(() => boss.createQueue(lapsedQueue, { retentionSeconds }))

    patience = leaseMillis

    const making = new Map<string, Promise<unknown>>()
    const make = (name: string): Promise<unknown> =>
      boss
        .createQueue(name, { retryLimit: 0, deadLetter: lapsedQueue, retentionSeconds, expireInSeconds })
        .then(() => known.add(name))
        .finally(() => making.delete(name))
    const queueOf: Started["queueOf"] = async (queue) => {
      const name = `job/${queue}`
      if (!known.has(name) && !making.has(name)) making.set(name, make(name))
      await making.get(name)
      return name
    }
    return { boss, schema, queueOf, hasQueue: (queue) => known.has(`job/${queue}`) }
  })
