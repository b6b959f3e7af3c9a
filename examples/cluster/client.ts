// The caller, for runners in other processes. It waits until there is one. See main.ts.
import { NodeClusterSocket, NodeRuntime, NodeServices } from "@effect/platform-node"
import { SqliteClient } from "@effect/sql-sqlite-node"
import { Effect, Layer } from "effect"
import { batch } from "./batch.ts"
import { timings } from "./timings.ts"

const filename = process.argv[2]
if (!filename) {
  console.error("Usage: client.ts <SQLite file>")
  process.exit(2)
}

const Cluster = NodeClusterSocket.layer({ clientOnly: true, shardingConfig: timings }).pipe(
  Layer.provide(SqliteClient.layer({ filename }))
)

batch.pipe(Effect.provide([Cluster, NodeServices.layer]), NodeRuntime.runMain)
