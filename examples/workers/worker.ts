// A worker, which takes a job whenever one of its three places is free. See main.ts.
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect, Layer } from "effect"
import { Task } from "sipper"
import { jobsIn, Search } from "./job.ts"
import { search } from "./search.ts"

const worker = `worker ${process.pid}`

Search.toLayer(
  ({ from, to }, { attempt }) =>
    Console.log(`${worker} searches from ${from}, attempt ${attempt}`).pipe(
      Effect.andThen(search(from, to)),
      Effect.map((chain) => ({ ...chain, worker })),
      Task.trackEffect(`on ${worker}`),
      Task.tree
    ),
  { concurrency: 3 }
).pipe(
  Layer.provide(jobsIn(process.argv[2])),
  Layer.tap(() => Console.log(`${worker} is up`)),
  Layer.launch,
  NodeRuntime.runMain
)
