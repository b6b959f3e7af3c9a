// The versions of the jobs' tables. A released migration is never edited: a change is a new one.
import * as Effect from "effect/Effect"
import * as Migrator from "effect/sql/Migrator"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { Fragment } from "effect/sql/Statement"
import { isPostgres } from "./database.ts"
import { moveFromCluster } from "./fromCluster.ts"

const serialKey = (sql: SqlClient): Fragment =>
  sql.literal(isPostgres(sql) ? "BIGSERIAL PRIMARY KEY" : "INTEGER PRIMARY KEY AUTOINCREMENT")

const createJobs = (sql: SqlClient): Effect.Effect<unknown, SqlError> => {
  const serial = serialKey(sql)
  return Effect.all([
    // The large columns are last, so that SQLite reaches the others without reading through them.
    sql`CREATE TABLE sipper_jobs (
      serial ${serial},
      name TEXT NOT NULL,
      id TEXT NOT NULL,
      owner TEXT,
      execution_id TEXT NOT NULL,
      version BIGINT NOT NULL DEFAULT 0,
      run BIGINT NOT NULL DEFAULT 0,
      status TEXT NOT NULL DEFAULT 'queued',
      finalizers BIGINT NOT NULL DEFAULT 0,
      created_at BIGINT NOT NULL,
      retention_millis BIGINT NOT NULL,
      expires_at BIGINT,
      defect TEXT,
      progress TEXT,
      result TEXT,
      payload TEXT NOT NULL,
      UNIQUE (name, id)
    )`,
    // One for each filter of `list`, so that a page reads only its own rows.
    sql`CREATE INDEX sipper_jobs_by_name ON sipper_jobs (name, serial)`,
    sql`CREATE INDEX sipper_jobs_by_status ON sipper_jobs (name, status, serial)`,
    sql`CREATE INDEX sipper_jobs_by_owner ON sipper_jobs (name, owner, serial) WHERE owner IS NOT NULL`,
    sql`CREATE INDEX sipper_jobs_by_owner_status ON sipper_jobs (name, owner, status, serial) WHERE owner IS NOT NULL`,
    sql`CREATE INDEX sipper_jobs_by_expiry ON sipper_jobs (expires_at) WHERE expires_at IS NOT NULL`
  ])
}

const addedColumns = [
  "priority BIGINT NOT NULL DEFAULT 0",
  "ticket TEXT",
  "queue TEXT",
  "worker TEXT",
  "attempt BIGINT NOT NULL DEFAULT 1",
  "crashes BIGINT NOT NULL DEFAULT 0",
  "max_crashes BIGINT NOT NULL DEFAULT 3",
  "survived_millis BIGINT NOT NULL DEFAULT 0",
  "answers BIGINT NOT NULL DEFAULT 0",
  "unconfirmed TEXT NOT NULL DEFAULT '[]'",
  "started_at BIGINT",
  "ended_at BIGINT",
  "parent BIGINT",
  "retries BIGINT NOT NULL DEFAULT 0",
  "tasks TEXT"
]

/** A job that is due gets a ticket. So does one that a process of version 1 stores later, through the default. */
const addWakeAt = (sql: SqlClient): Effect.Effect<unknown, SqlError> => {
  const isDue = sql.literal("status IN ('queued', 'running') OR finalizer_count > 0")
  return isPostgres(sql)
    ? Effect.all([
        sql`ALTER TABLE sipper_jobs ADD COLUMN wake_at BIGINT`,
        sql`ALTER TABLE sipper_jobs ALTER COLUMN wake_at SET DEFAULT 0`,
        sql`UPDATE sipper_jobs SET wake_at = 0 WHERE ${isDue}`
      ])
    : Effect.all([
        sql`ALTER TABLE sipper_jobs ADD COLUMN wake_at BIGINT DEFAULT 0`,
        sql`UPDATE sipper_jobs SET wake_at = NULL WHERE NOT (${isDue})`
      ])
}

/** The dispatcher's own table on SQLite. pg-boss makes its tables itself. */
const createTickets = (sql: SqlClient): Effect.Effect<unknown, SqlError> =>
  Effect.all([
    sql`CREATE TABLE sipper_job_tickets (
      serial INTEGER PRIMARY KEY,
      id TEXT NOT NULL,
      queue TEXT NOT NULL,
      owner TEXT,
      rank BIGINT NOT NULL,
      lease_until BIGINT
    )`,
    sql`CREATE INDEX sipper_job_tickets_in_order ON sipper_job_tickets (queue, rank DESC, serial) WHERE lease_until IS NULL`,
    sql`CREATE INDEX sipper_job_tickets_by_lease ON sipper_job_tickets (lease_until) WHERE lease_until IS NOT NULL`
  ])

const replaceCluster = (sql: SqlClient): Effect.Effect<unknown, unknown> =>
  Effect.all([
    // Each read and update of version 1 names this column, so a worker of that version can no longer run a job.
    sql`ALTER TABLE sipper_jobs RENAME COLUMN finalizers TO finalizer_count`,
    ...addedColumns.map((column) => sql`ALTER TABLE sipper_jobs ADD COLUMN ${sql.literal(column)}`),
    addWakeAt(sql),
    sql`CREATE INDEX sipper_jobs_by_execution ON sipper_jobs (execution_id)`,
    sql`CREATE INDEX sipper_jobs_by_wake ON sipper_jobs (wake_at, serial) WHERE wake_at IS NOT NULL`,
    sql`CREATE INDEX sipper_jobs_by_worker ON sipper_jobs (worker) WHERE worker IS NOT NULL`,
    sql`CREATE INDEX sipper_jobs_by_queue ON sipper_jobs (queue) WHERE queue IS NOT NULL AND worker IS NULL`,
    sql`CREATE TABLE sipper_job_steps (
      serial BIGINT NOT NULL,
      key TEXT NOT NULL,
      due_at BIGINT,
      exit TEXT NOT NULL,
      PRIMARY KEY (serial, key)
    )`,
    sql`CREATE TABLE sipper_job_workers (worker TEXT PRIMARY KEY, seen_at BIGINT NOT NULL)`,
    isPostgres(sql) ? Effect.void : createTickets(sql),
    moveFromCluster(sql),
    sql`UPDATE sipper_jobs SET status = 'queued' WHERE status = 'running'`
  ])

const columnsOfVersion3 = [
  "schema_version BIGINT",
  "parent_name TEXT",
  "parent_id TEXT",
  "parent_retries BIGINT NOT NULL DEFAULT 0",
  "failed_steps TEXT",
  "has_children BOOLEAN NOT NULL DEFAULT false",
  "is_limited BOOLEAN NOT NULL DEFAULT false",
  "is_aside BOOLEAN NOT NULL DEFAULT false",
  "is_expiring BOOLEAN NOT NULL DEFAULT false",
  "queued_at BIGINT",
  "worked_at BIGINT",
  "changed BIGINT"
]

/** Equal tickets go in the order of their offers, and no longer in that of their jobs. */
const orderTicketsByOffer = (sql: SqlClient): Effect.Effect<unknown, SqlError> =>
  Effect.all([
    sql`ALTER TABLE sipper_job_tickets RENAME TO sipper_job_tickets_2`,
    sql`CREATE TABLE sipper_job_tickets (
      position INTEGER PRIMARY KEY,
      serial BIGINT NOT NULL UNIQUE,
      id TEXT NOT NULL,
      queue TEXT NOT NULL,
      rank BIGINT NOT NULL,
      lease_until BIGINT
    )`,
    sql`INSERT INTO sipper_job_tickets SELECT serial, serial, id, queue, rank, lease_until FROM sipper_job_tickets_2`,
    sql`DROP TABLE sipper_job_tickets_2`,
    sql`CREATE INDEX sipper_job_tickets_in_order ON sipper_job_tickets (queue, rank DESC, position) WHERE lease_until IS NULL`,
    sql`CREATE INDEX sipper_job_tickets_by_lease ON sipper_job_tickets (lease_until) WHERE lease_until IS NOT NULL`
  ])

const addChildrenAndLimits = (sql: SqlClient): Effect.Effect<unknown, SqlError> =>
  Effect.all([
    ...columnsOfVersion3.map((column) => sql`ALTER TABLE sipper_jobs ADD COLUMN ${sql.literal(column)}`),
    sql`CREATE INDEX sipper_jobs_by_change ON sipper_jobs (changed) WHERE changed IS NOT NULL`,
    sql`CREATE INDEX sipper_jobs_by_parent ON sipper_jobs (parent, serial) WHERE parent IS NOT NULL`,
    sql`CREATE INDEX sipper_jobs_unfinished_by_parent ON sipper_jobs (parent) WHERE parent IS NOT NULL AND ended_at IS NULL`,
    sql`CREATE INDEX sipper_jobs_limited ON sipper_jobs ((name || '/' || owner), priority DESC, serial)
        WHERE is_limited AND status = 'queued' AND worker IS NULL AND (NOT is_aside OR ticket IS NULL)`,
    sql`CREATE TABLE sipper_job_owners (serial ${serialKey(sql)}, queue TEXT NOT NULL, owner TEXT NOT NULL, priority BIGINT NOT NULL)`,
    sql`CREATE INDEX sipper_job_owners_in_order ON sipper_job_owners (queue, priority DESC, serial)`,
    sql`CREATE INDEX sipper_job_owners_by_owner ON sipper_job_owners ((queue || '/' || owner))`,
    sql`CREATE TABLE sipper_job_schemas (
      serial ${serialKey(sql)},
      name TEXT NOT NULL,
      digest TEXT NOT NULL,
      added_at BIGINT NOT NULL,
      workers BIGINT NOT NULL DEFAULT 0,
      served_until BIGINT
    )`,
    sql`CREATE TABLE sipper_job_facts (key TEXT PRIMARY KEY, value TEXT NOT NULL)`,
    isPostgres(sql) ? Effect.void : orderTicketsByOffer(sql)
  ])

const refuse = (message: string): Effect.Effect<never, Migrator.MigrationError> =>
  Effect.fail(new Migrator.MigrationError({ kind: "BadState", message }))

/** Brings the tables to this release's version. */
export const migrate = (sql: SqlClient): Effect.Effect<void, Migrator.MigrationError | SqlError> =>
  Effect.gen(function* () {
    if (!sql.onDialectOrElse({ pg: () => true, sqlite: () => true, orElse: () => false })) {
      return yield* refuse("Jobs need PostgreSQL or SQLite")
    }
    if (isPostgres(sql)) {
      const [database] = yield* sql`SELECT current_setting('server_encoding') AS encoding`
      const encoding = String(database?.encoding)
      // SQL_ASCII converts nothing, so it keeps any text.
      if (encoding !== "UTF8" && encoding !== "SQL_ASCII") {
        return yield* refuse(`Jobs need a database whose encoding is UTF8, but this one has ${encoding}`)
      }
    }
    const migrations = {
      "0001_create_jobs": createJobs(sql),
      "0002_replace_cluster": replaceCluster(sql),
      "0003_children_and_limits": addChildrenAndLimits(sql)
    }
    const known = Object.keys(migrations).length
    const readVersion = Effect.map(sql`SELECT MAX(migration_id) AS version FROM sipper_jobs_migrations`, ([stored]) =>
      Number(stored?.version)
    )
    // The migrator takes a lock, which a process need not wait for when the tables are current.
    if ((yield* Effect.orElseSucceed(readVersion, () => 0)) < known) {
      yield* Migrator.make({})({ table: "sipper_jobs_migrations", loader: Migrator.fromRecord(migrations) }).pipe(
        Effect.provideService(SqlClient, sql)
      )
    }
    const version = yield* readVersion
    if (version > known) {
      yield* refuse(
        `The table sipper_jobs has version ${version}, and this sipper-platform knows up to ${known}. Upgrade it.`
      )
    }
  })
