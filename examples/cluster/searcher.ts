// The job, which runs on whichever runner the cluster picks. When a runner is lost, another starts the job again.
import { Effect, Schema } from "effect"
import { Task } from "sipper"
import * as Job from "sipper-platform/Job"
import { search } from "./search.ts"

const Bound = Schema.Int.check(Schema.isBetween({ minimum: 1, maximum: 1_000_000 }))

export const Search = Job.make("Search", {
  payload: { from: Bound, to: Bound },
  progress: Task.Tree,
  output: { start: Schema.Int, steps: Schema.Int, runner: Schema.String }
})

/** The work of the runner that is called `runner`. */
export const searcherLayer = (runner: string, log: (line: string) => Effect.Effect<void> = () => Effect.void) =>
  Search.toLayer(({ from, to }) =>
    log(`${runner} searches from ${from}`).pipe(
      Effect.andThen(search(from, to)),
      Effect.map((chain) => ({ ...chain, runner })),
      Task.trackEffect(`on ${runner}`),
      Task.tree
    )
  )
