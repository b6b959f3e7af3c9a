// The caller: spreads a batch of jobs, and shows each job's remote tasks under a task of its own.
import { Array, Cause, Console, Effect } from "effect"
import { Sipper, Task } from "sipper"
import { Bars } from "sipper-platform"
import { Searcher } from "./searcher.ts"

const jobs = 6
const size = 20_000

/**
 * A runner that shuts down in good order interrupts the jobs that do not end in time, and the
 * caller gets that as the call's result. The caller's own interruption is never caught, so it still stops the call.
 */
const againIfEvicted = <A, E>(call: Effect.Effect<A, E>): Effect.Effect<A, E> =>
  Effect.catchCauseIf(call, Cause.hasInterruptsOnly, () => Effect.delay(againIfEvicted(call), "100 millis"))

export const batch = Effect.gen(function* () {
  const searcherFor = yield* Searcher.client

  const run = (job: number) =>
    Sipper.fromEvents(searcherFor(`job-${job}`).Search({ from: (job - 1) * size + 1, to: job * size + 1 })).pipe(
      Task.mirror,
      againIfEvicted,
      Task.trackEffect(`job ${job}`),
      Effect.map(({ runner, start, steps }) => `job ${job}: ${start} takes ${steps} steps (found on ${runner})`)
    )

  const lines = yield* Effect.forEach(Array.range(1, jobs), run, { concurrency: "unbounded" }).pipe(
    Effect.provide(Bars.layer())
  )
  yield* Console.log(lines.join("\n"))
})
