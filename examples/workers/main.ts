// A batch of jobs on worker processes that share one SQLite file. Each job's own tasks are drawn in this terminal.
// Run each command in a terminal of its own. Kill a worker part-way, and the other one takes up its jobs.
//
//   pnpm example examples/workers/worker.ts jobs.db
//   pnpm example examples/workers/worker.ts jobs.db
//   pnpm example examples/workers/main.ts jobs.db
import { NodeRuntime, NodeServices } from "@effect/platform-node"
import { Array, Console, Effect } from "effect"
import { Task } from "sipper"
import { Bars } from "sipper-platform"
import { jobsIn, Search } from "./job.ts"

const size = 20_000

const run = (job: number) =>
  Search.start({ from: (job - 1) * size + 1, to: job * size + 1 }).pipe(
    Effect.flatMap((id) => Effect.onInterrupt(Task.mirror(Search.watch(id)), () => Effect.ignore(Search.cancel(id)))),
    Task.trackEffect(`job ${job}`),
    Effect.map(({ start, steps, worker }) => `job ${job}: ${start} takes ${steps} steps (found by ${worker})`)
  )

// This process has no `toLayer`, so it runs no job itself, and waits until there is a worker.
Effect.forEach(Array.range(1, 6), run, { concurrency: "unbounded" }).pipe(
  Effect.provide(Bars.layer()),
  Effect.flatMap((lines) => Console.log(lines.join("\n"))),
  Effect.provide([jobsIn(process.argv[2]), NodeServices.layer]),
  NodeRuntime.runMain
)
