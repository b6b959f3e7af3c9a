// One runner process. See main.ts.
import { NodeClusterSocket, NodeRuntime } from "@effect/platform-node"
import { SqliteClient } from "@effect/sql-sqlite-node"
import { Console, Layer, Option } from "effect"
import { RunnerAddress } from "effect/cluster"
import * as Job from "sipper-platform/Job"
import { searcherLayer } from "./searcher.ts"
import { timings } from "./timings.ts"

const filename = process.argv[2]
const port = Number(process.argv[3])
if (!filename || !Number.isInteger(port) || port < 1 || port > 65_535) {
  console.error("Usage: runner.ts <SQLite file> <port>")
  process.exit(2)
}

const runnerAddress = Option.some(RunnerAddress.make("127.0.0.1", port))

searcherLayer(`runner ${port}`, Console.log).pipe(
  Layer.provide(Job.layerCluster),
  Layer.provide(NodeClusterSocket.layer({ shardingConfig: { ...timings, runnerAddress } })),
  Layer.provide(SqliteClient.layer({ filename })),
  Layer.tap(() => Console.log(`runner ${port} is up`)),
  Layer.launch,
  NodeRuntime.runMain
)
