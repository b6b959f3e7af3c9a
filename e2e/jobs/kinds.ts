// The kinds of job that the workers do and the tests start. `work.ts` has their work.
import { Schema } from "effect"
import * as Job from "sipper-platform/Job"

const counting = {
  /** A fatal job kills its process in place of ending. */
  payload: { fatal: Schema.Boolean },
  progress: Schema.Int,
  output: { preparedBy: Schema.String, finishedBy: Schema.String, attempt: Schema.Int, checkpoint: Schema.Int }
}

/** Three steps: it prepares, counts until the gate of its id opens, and finishes. A run with a checkpoint only waits. */
export const Count = Job.make("Count", counting)

/** The same work as another kind. */
export const Tally = Job.make("Tally", counting)

/** A step with a compensation, under a finalizer, and then what `next` says. Both clean-ups wait for the gate of its id. */
export const Book = Job.make("Book", {
  payload: { next: Schema.Literals(["succeed", "fail", "wait", "crashOnce", "crashInStep"]) },
  error: Schema.String
})

/** Inserts rows of the application's own and starts jobs, until the gate of its id opens. */
export const Write = Job.make("Write")

/** A step for each of `pauses`, with a durable sleep after some. Its output is its steps' values, and one of its run's. */
export const Steps = Job.make("Steps", {
  payload: { pauses: Schema.Array(Schema.Struct({ inside: Schema.Int, after: Schema.Int })) },
  progress: Schema.Int,
  output: Schema.Array(Schema.String),
  maxCrashes: 1000
})
