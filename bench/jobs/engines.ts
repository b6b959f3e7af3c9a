import { NodeCrypto, NodeFileSystem } from "@effect/platform-node"
import { PgClient } from "@effect/sql-pg"
import { SqliteClient } from "@effect/sql-sqlite-node"
import { Effect, FileSystem, Layer, Redacted } from "effect"
import { type MessageStorage, type Sharding, SingleRunner } from "effect/cluster"
import type { SqlClient } from "effect/sql"
import type { Postgres } from "../../e2e/postgres.ts"

/** One runner with Effect's default settings. Each build of it has an empty database, which flushes as it does by default. */
export type Engine = Layer.Layer<Sharding.Sharding | MessageStorage.MessageStorage | SqlClient.SqlClient, unknown>

const oneRunner = (database: Layer.Layer<SqlClient.SqlClient, unknown>): Engine =>
  SingleRunner.layer({ runnerStorage: "memory" }).pipe(
    Layer.provide(NodeCrypto.layerDigest),
    Layer.provideMerge(database)
  )

export const onSqlite: Engine = FileSystem.FileSystem.use((fs) => fs.makeTempDirectoryScoped()).pipe(
  Effect.map((folder) => SqliteClient.layer({ filename: `${folder}/jobs.db` })),
  Layer.unwrap,
  Layer.provide(NodeFileSystem.layer),
  oneRunner
)

export const onPostgres = (postgres: Postgres): Engine =>
  oneRunner(Layer.suspend(() => PgClient.layer({ url: Redacted.make(postgres.createDatabase()) })))
