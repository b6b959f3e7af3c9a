// The cost of a claim with 100,000 jobs queued, over its cost with 1,000. One transaction starts them all, and then
// PostgreSQL is analysed. A worker with one place gets through 200 of them, so each job needs a claim of its own. A time
// is the median of 3 such rounds, and includes each job's run and its end.
import { Deferred, Effect } from "effect"
import { Sipper } from "sipper"
import { inTurns, printTable, ratio } from "../harness.ts"
import { analyse, type Engine, smallAndLarge } from "./engines.ts"
import { Empty } from "./queues.ts"

const claims = 200

const fill = Effect.fnUntraced(function* (count: number) {
  yield* Empty.startMany(Array.from({ length: count }, () => ({ payload: undefined })))
  yield* analyse
})

const millisPerJob = Effect.suspend(() => {
  const times: Array<number> = []
  const enough = Deferred.makeUnsafe<number>()
  const work = Effect.suspend(() =>
    times.push(performance.now()) <= claims
      ? Effect.void
      : Effect.andThen(Deferred.succeed(enough, (times[claims]! - times[0]!) / claims), Effect.never)
  )
  return Effect.provide(
    Deferred.await(enough),
    Empty.toLayer(() => Sipper.fromEffect(work), { concurrency: 1 })
  )
})

export const measureClaim = async (engines: Record<string, Engine>): Promise<void> => {
  const rows: Array<Array<string>> = []
  for (const [name, engine] of Object.entries(engines)) {
    const runtimes = smallAndLarge(engine, fill)
    await Promise.all([runtimes.small.context(), runtimes.large.context()])
    const millis = await inTurns(["small", "large"], 3, (size) => runtimes[size].runPromise(millisPerJob))
    const [small, large] = [millis("small"), millis("large")]
    rows.push([name, `${small.toFixed(1)} ms`, `${large.toFixed(1)} ms`, ratio(large, small)])
    await Promise.all([runtimes.small.dispose(), runtimes.large.dispose()])
  }
  printTable(["Database", "A job, with 1,000 queued", "With 100,000", "Cost"], rows)
}
