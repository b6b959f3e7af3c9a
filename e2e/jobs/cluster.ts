// What the runners and their client share.
import { NodeClusterSocket } from "@effect/platform-node"
import { PgClient } from "@effect/sql-pg"
import { Layer, Option, Redacted, Schema } from "effect"
import { RunnerAddress } from "effect/cluster"
import * as Job from "sipper-platform/Job"
import { timings } from "../../examples/cluster/timings.ts"
import { sqliteAt } from "../../packages/sipper-platform/test/job/backends.ts"

/** Counts for ever on its first run, and a later run ends at once. */
export const Count = Job.make("Count", {
  progress: Schema.Int,
  output: { runner: Schema.Int, checkpoint: Schema.Int, prepared: Schema.Int }
})

/** Adds a finalizer to its workflow, and succeeds when its runner gets SIGUSR2. */
export const Hold = Job.make("Hold")

/** A runner on `port`, or a client without one. `database` is a PostgreSQL URL or an SQLite file. */
export const joinCluster = (database: string, port?: number) =>
  Job.layerCluster.pipe(
    Layer.provide(
      port === undefined
        ? NodeClusterSocket.layer({ clientOnly: true, shardingConfig: timings })
        : NodeClusterSocket.layer({
            shardingConfig: { ...timings, runnerAddress: Option.some(RunnerAddress.make("127.0.0.1", port)) }
          })
    ),
    Layer.provide(
      database.startsWith("postgres:") ? PgClient.layer({ url: Redacted.make(database) }) : sqliteAt(database)
    )
  )
