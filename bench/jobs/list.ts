// The time of one page of 50 with 100,000 stored jobs, over its time with 1,000. Every page is full in both: one owner
// has the oldest 200 jobs, and only the oldest 100 have failed. A time is the median of 5 rounds of 50 calls.
import { Effect, Schema } from "effect"
import { SqlClient } from "effect/sql"
import * as Job from "sipper-platform/Job"
import { inTurns, printTable, ratio, wallMillis } from "../harness.ts"
import { analyse, type Engine, smallAndLarge } from "./engines.ts"

export const Stored = Job.make("Stored", { payload: Schema.Int, output: Schema.Int, error: Schema.Int })
const calls = 50

const pages: Record<string, (after: string | undefined) => Job.ListOptions> = {
  Newest: () => ({}),
  "By owner": () => ({ owner: "early" }),
  "By status": () => ({ status: "failed" }),
  "By both": () => ({ owner: "early", status: "succeeded" }),
  "Far back": (after) => ({ after })
}

export const fill = Effect.fn(function* (count: number) {
  const sql = yield* SqlClient.SqlClient
  yield* sql`INSERT INTO sipper_jobs (name, id, owner, execution_id, status, created_at, retention_millis, wake_at, result, payload)
    WITH RECURSIVE jobs (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM jobs WHERE n < ${count})
    SELECT 'Stored', 'id' || n, CASE WHEN n <= 200 THEN 'early' ELSE 'owner' || (n % 500) END, 'execution' || n,
           CASE WHEN n <= 100 THEN 'failed' ELSE 'succeeded' END, n, 1, NULL, '1', '1' FROM jobs`
  yield* analyse
})

export const measureList = async (engines: Record<string, Engine>): Promise<void> => {
  const rows: Array<Array<string>> = []
  for (const [name, engine] of Object.entries(engines)) {
    const runtimes = smallAndLarge(engine, fill)
    const row = [name]
    const farBack = Effect.map(Stored.list({ owner: "early" }), ({ next }) => next)
    const after = { small: await runtimes.small.runPromise(farBack), large: await runtimes.large.runPromise(farBack) }
    for (const options of Object.values(pages)) {
      const page = (size: keyof typeof runtimes) =>
        Effect.filterOrFail(Stored.list(options(after[size])), ({ jobs }) => jobs.length === 50)
      const time = (size: keyof typeof runtimes) =>
        wallMillis(() => runtimes[size].runPromise(Effect.replicateEffect(page(size), calls)))
      await inTurns(["small", "large"], 1, time)
      const millis = await inTurns(["small", "large"], 5, time)
      row.push(`${ratio(millis("large"), millis("small"))} of ${(millis("small") / calls).toFixed(1)} ms`)
    }
    rows.push(row)
    await Promise.all([runtimes.small.dispose(), runtimes.large.dispose()])
  }
  printTable(["Engine", ...Object.keys(pages)], rows)
}
