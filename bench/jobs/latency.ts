// The time from a call of `start` to the work's first line, in another process that is idle. Both read the system's
// monotonic clock. A time is the median of 21 jobs, after 3 that warm up.
import { Effect } from "effect"
import { fork } from "node:child_process"
import { once } from "node:events"
import { median, printTable, ratio } from "../harness.ts"
import { sqliteDatabase } from "./engines.ts"
import { baseline, type Case, queues } from "./queues.ts"

const [warmUp, jobs] = [3, 21]

/** On SQLite the worker polls every 500 ms, so the starts are spread evenly over that interval. */
const pollPhase = (n: number): number => ((n % jobs) * 500) / jobs

const latency = Effect.fnUntraced(function* ({ database, queue }: Case) {
  const address = yield* database
  const { start } = yield* queues[queue](address)
  const worker = yield* Effect.acquireRelease(
    Effect.sync(() => fork(new URL("idleWorker.ts", import.meta.url), [queue, address])),
    (worker) => Effect.promise(async () => worker.kill("SIGKILL") && once(worker, "exit"))
  )
  const message = Effect.callback<number>((resume) => {
    const onExit = (): void => resume(Effect.die(new Error(`The worker of ${queue} ended`)))
    worker.once("exit", onExit).once("message", (sent: number) => {
      worker.off("exit", onExit)
      resume(Effect.succeed(sent))
    })
  })
  yield* message

  const millis: Array<number> = []
  for (let n = 0; n < warmUp + jobs; n++) {
    yield* Effect.sleep(40 + (database === sqliteDatabase ? pollPhase(n) : 0))
    const before = Number(process.hrtime.bigint())
    const [began] = yield* Effect.all([message, start], { concurrency: 2 })
    millis.push((began - before) / 1e6)
  }
  return median(millis.slice(warmUp))
}, Effect.scoped)

export const measureLatency = async (cases: Record<string, Case>): Promise<void> => {
  const millis = new Map<string, number>()
  for (const [name, each] of Object.entries(cases)) millis.set(name, await Effect.runPromise(latency(each)))
  printTable(
    ["Queue", "From `start` to the work", "Time"],
    Array.from(millis, ([name, time]) => [name, `${time.toFixed(1)} ms`, ratio(time, millis.get(baseline)!)])
  )
}
