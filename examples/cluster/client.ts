// The caller, for runners in other processes. It waits until there is one. See main.ts.
import { NodeClusterSocket, NodeRuntime, NodeServices } from "@effect/platform-node"
import { SqliteClient } from "@effect/sql-sqlite-node"
import { Effect, Layer } from "effect"
import * as Job from "sipper-platform/Job"
import { batch } from "./batch.ts"
import { timings } from "./timings.ts"

const filename = process.argv[2]
if (!filename) {
  console.error("Usage: client.ts <SQLite file>")
  process.exit(2)
}

const Cluster = Job.layerCluster.pipe(
  Layer.provide(NodeClusterSocket.layer({ clientOnly: true, shardingConfig: timings })),
  Layer.provide(SqliteClient.layer({ filename }))
)

batch.pipe(Effect.provide([Cluster, NodeServices.layer]), NodeRuntime.runMain)
