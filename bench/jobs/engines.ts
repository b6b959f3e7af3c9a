// The databases that `Job` runs on. Each flushes as it does by default.
import { PgClient } from "@effect/sql-pg"
import { SqliteClient } from "@effect/sql-sqlite-node"
import { NodeFileSystem } from "@effect/platform-node"
import { Effect, FileSystem, Layer, ManagedRuntime, Redacted, type Scope } from "effect"
import { SqlClient } from "effect/sql"
import * as Job from "sipper-platform/Job"
import type { Postgres } from "../../e2e/postgres.ts"

/** Makes an empty database for the scope, and gives its URL or its path. */
export type Database = Effect.Effect<string, unknown, Scope.Scope>

/** Each build of it has an empty database. */
export type Engine = Layer.Layer<SqlClient.SqlClient, unknown>

export const sqliteDatabase: Database = FileSystem.FileSystem.use((fs) => fs.makeTempDirectoryScoped()).pipe(
  Effect.map((folder) => `${folder}/jobs.db`),
  Effect.provide(NodeFileSystem.layer)
)

export const postgresDatabase = (postgres: Postgres): Database => Effect.sync(() => postgres.createDatabase())

export const connect = (address: string): Layer.Layer<SqlClient.SqlClient, unknown> =>
  address.startsWith("postgres:")
    ? PgClient.layer({ url: Redacted.make(address) })
    : SqliteClient.layer({ filename: address })

export const engineOn = (database: Database): Engine => Layer.unwrap(Effect.map(database, connect))

/** PostgreSQL would do this by itself within a minute. SQLite never does. */
export const analyse: Effect.Effect<unknown, unknown, SqlClient.SqlClient> = SqlClient.SqlClient.use((sql) =>
  sql.onDialectOrElse({ pg: () => Effect.asVoid(sql`ANALYZE`), orElse: () => Effect.void })
)

/** Two job layers, whose databases `fill` has given 1,000 and 100,000 jobs. */
export const smallAndLarge = (
  engine: Engine,
  fill: (count: number) => Effect.Effect<unknown, unknown, Job.Jobs | SqlClient.SqlClient>
) => {
  const filled = (count: number) =>
    ManagedRuntime.make(
      Layer.effectDiscard(fill(count)).pipe(Layer.provideMerge(Job.layerCluster), Layer.provide(engine))
    )
  return { small: filled(1000), large: filled(100_000) }
}
