// The caller: spreads a batch of jobs, and shows each job's remote tasks under a task of its own.
import { Array, Console, Effect } from "effect"
import { Task } from "sipper"
import { Bars } from "sipper-platform"
import { Search } from "./searcher.ts"

const jobs = 6
const size = 20_000

const run = (job: number) =>
  Search.start({ from: (job - 1) * size + 1, to: job * size + 1 }).pipe(
    Effect.flatMap((id) => Effect.onInterrupt(Task.mirror(Search.watch(id)), () => Effect.ignore(Search.cancel(id)))),
    Task.trackEffect(`job ${job}`),
    Effect.map(({ runner, start, steps }) => `job ${job}: ${start} takes ${steps} steps (found on ${runner})`)
  )

export const batch = Effect.forEach(Array.range(1, jobs), run, { concurrency: "unbounded" }).pipe(
  Effect.provide(Bars.layer()),
  Effect.flatMap((lines) => Console.log(lines.join("\n")))
)
