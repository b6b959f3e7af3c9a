// How the workers and their client reach the jobs.
import { type Duration, Effect, Layer, Redacted } from "effect"
import type { SqlClient } from "effect/sql"
import { createRequire } from "node:module"
import * as Job from "sipper-platform/Job"

export interface Connection {
  /** A PostgreSQL URL or an SQLite file. */
  readonly database: string
  /** Opens a file through libSQL even where Node has an SQLite of its own. */
  readonly libsql?: boolean
  readonly lease?: Duration.Input & string
  readonly drain?: Duration.Input & string
}

type Client = Layer.Layer<SqlClient.SqlClient, unknown>

export const isPostgres = (database: string) => database.startsWith("postgres:")

/** The drivers for SQLite are installed for the platform package alone. */
const driver = (name: string): Promise<Record<string, { layer: (config: object) => Client }>> =>
  import(createRequire(new URL("../../packages/sipper-platform/", import.meta.url)).resolve(name))

/** Loads only the driver that it needs, because the tests start many processes. */
const clientOf = async ({ database, libsql = Number.parseInt(process.versions.node) < 24 }: Connection) => {
  if (isPostgres(database)) return (await import("@effect/sql-pg")).PgClient.layer({ url: Redacted.make(database) })
  if (libsql) return (await driver("@effect/sql-libsql")).LibsqlClient!.layer({ url: `file:${database}` })
  return (await driver("@effect/sql-sqlite-node")).SqliteClient!.layer({ filename: database })
}

export const connect = (connection: Connection) =>
  Layer.provideMerge(
    Job.layerClusterOptions({ lease: connection.lease, drain: connection.drain }),
    Layer.unwrap(Effect.promise((): Promise<Client> => clientOf(connection)))
  )
