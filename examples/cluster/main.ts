// A batch of jobs on effect/cluster, with each job's own task tree drawn in the caller's terminal.
//
//   pnpm example examples/cluster/main.ts    in one process, with no set-up
//
// Over several processes, on Node 24. Kill a runner part-way, and its jobs move to the other.
//
//   pnpm example examples/cluster/runner.ts cluster.db 34431
//   pnpm example examples/cluster/runner.ts cluster.db 34432
//   pnpm example examples/cluster/client.ts cluster.db
import { NodeRuntime, NodeServices } from "@effect/platform-node"
import { Effect, Layer } from "effect"
import * as Job from "sipper-platform/Job"
import { batch } from "./batch.ts"
import { searcherLayer } from "./searcher.ts"

const OneProcess = Layer.provideMerge(searcherLayer("this process"), Job.layerMemory)

batch.pipe(Effect.provide([OneProcess, NodeServices.layer]), NodeRuntime.runMain)
