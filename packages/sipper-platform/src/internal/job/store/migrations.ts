// The versions of the table `sipper_jobs`. A released migration is never edited: a change is a new one.
import * as Effect from "effect/Effect"
import * as Migrator from "effect/sql/Migrator"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"

const createJobs = (sql: SqlClient): Effect.Effect<unknown, SqlError> => {
  const serial = sql.onDialectOrElse({
    pg: () => sql.literal("BIGSERIAL PRIMARY KEY"),
    orElse: () => sql.literal("INTEGER PRIMARY KEY AUTOINCREMENT")
  })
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

const refuse = (message: string): Effect.Effect<never, Migrator.MigrationError> =>
  Effect.fail(new Migrator.MigrationError({ kind: "BadState", message }))

/** Brings the table to this release's version. */
export const migrate = (sql: SqlClient): Effect.Effect<void, Migrator.MigrationError | SqlError> =>
  Effect.gen(function* () {
    if (!sql.onDialectOrElse({ pg: () => true, sqlite: () => true, orElse: () => false })) {
      return yield* refuse("Jobs need PostgreSQL or SQLite")
    }
    const migrations = { "0001_create_jobs": createJobs(sql) }
    yield* Migrator.make({})({ table: "sipper_jobs_migrations", loader: Migrator.fromRecord(migrations) }).pipe(
      Effect.provideService(SqlClient, sql)
    )
    const known = Object.keys(migrations).length
    const [stored] = yield* sql`SELECT MAX(migration_id) AS version FROM sipper_jobs_migrations`
    const version = Number(stored?.version)
    if (version > known) {
      yield* refuse(
        `The table sipper_jobs has version ${version}, and this sipper-platform knows up to ${known}. Upgrade it.`
      )
    }
  })
