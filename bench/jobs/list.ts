// The time of one page of 50 with 100,000 stored jobs, over its time with 1,000. Every page is full in both: one owner
// has the oldest 200 jobs, and only the oldest 100 have failed. A time is the median of 5 rounds of 50 calls.
import { Effect, Schema } from "effect"
import { SqlClient } from "effect/sql"
import * as Job from "sipper-platform/Job"
import { inTurns, printTable, ratio, wallMillis } from "../harness.ts"
import { analyse, type Engine, smallAndLarge } from "./engines.ts"

const Stored = Job.make("Stored", { payload: Schema.Int, output: Schema.Int, error: Schema.Int })
const calls = 50

const pages: Record<string, Job.ListOptions> = {
  Newest: {},
  "By owner": { owner: "early" },
  "By status": { status: "failed" },
  "By both": { owner: "early", status: "succeeded" },
  "Far back": { after: "300" }
}

const fill = Effect.fn(function* (count: number) {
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
    for (const options of Object.values(pages)) {
      const page = Effect.filterOrFail(Stored.list(options), ({ jobs }) => jobs.length === 50)
      const time = (size: keyof typeof runtimes) =>
        wallMillis(() => runtimes[size].runPromise(Effect.replicateEffect(page, calls)))
      await inTurns(["small", "large"], 1, time)
      const millis = await inTurns(["small", "large"], 5, time)
      row.push(`${ratio(millis("large"), millis("small"))} of ${(millis("small") / calls).toFixed(1)} ms`)
    }
    rows.push(row)
    await Promise.all([runtimes.small.dispose(), runtimes.large.dispose()])
  }
  printTable(["Engine", ...Object.keys(pages)], rows)
}
