// The entity: one for each job, on whichever runner the cluster picks.
import { Effect, Schema } from "effect"
import { Entity } from "effect/cluster"
import { Rpc } from "effect/rpc"
import { Sipper, SipperEvent, Task } from "sipper"
import { search } from "./search.ts"

const Bound = Schema.Int.check(Schema.isBetween({ minimum: 1, maximum: 1_000_000 }))

// The message is not persisted: when a runner is lost, the caller's side sends it to the next owner, and the job starts
// again. So a job must be safe to run twice.
export const Searcher = Entity.make("Searcher", [
  Rpc.make("Search", {
    payload: { from: Bound, to: Bound },
    success: SipperEvent.schema({
      output: Schema.Struct({ start: Schema.Int, steps: Schema.Int, runner: Schema.String }),
      progress: Task.Tree
    }),
    stream: true
  })
])

/** The handlers of the runner that is called `runner`. */
export const searcherLayer = (runner: string, log: (line: string) => Effect.Effect<void> = () => Effect.void) =>
  Searcher.toLayer({
    Search: ({ payload }) =>
      log(`${runner} searches from ${payload.from}`).pipe(
        Effect.andThen(search(payload.from, payload.to)),
        Effect.map((chain) => ({ ...chain, runner })),
        Task.trackEffect(`on ${runner}`),
        Task.tree,
        Sipper.toEvents
      )
  })
