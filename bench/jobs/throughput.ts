// Jobs a second. Fifty callers each start a job that returns at once, wait for its output, and start the next.
// The baseline is a bare Effect workflow on the same engine. A rate is from the median of 5 rounds of real time.
import { Queue, QueueEvents, Worker } from "bullmq"
import { Array, Effect, Layer, Schema } from "effect"
import { ClusterWorkflowEngine } from "effect/cluster"
import { Workflow } from "effect/workflow"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { inTurns, printTable, ratio } from "../harness.ts"
import type { Engine } from "./engines.ts"
import { withRedis } from "./redis.ts"

const [warmUp, jobs, callers] = [200, 1500, 50]

const Bare = Workflow.make("Bare", {
  payload: { n: Schema.Int },
  success: Schema.Int,
  idempotencyKey: ({ n }) => String(n)
})
const Double = Job.make("Double", { payload: { n: Schema.Int }, output: Schema.Int })

const perSecond = <R>(double: (n: number) => Effect.Effect<number, unknown, R>): Effect.Effect<number, unknown, R> =>
  Effect.gen(function* () {
    const check = (n: number) => Effect.filterOrFail(double(n), (output) => output === 2 * n)
    yield* Effect.forEach(Array.range(-warmUp, -1), check, { concurrency: callers })
    const before = performance.now()
    yield* Effect.forEach(Array.range(1, jobs), check, { concurrency: callers })
    return (jobs / (performance.now() - before)) * 1000
  })

const bare = (engine: Engine) =>
  perSecond((n) => Bare.execute({ n })).pipe(
    Effect.provide(
      Bare.toLayer(({ n }) => Effect.succeed(2 * n)).pipe(
        Layer.provideMerge(ClusterWorkflowEngine.layer),
        Layer.provide(engine)
      )
    )
  )

const job = (engine: Engine) =>
  perSecond((n) => Effect.flatMap(Double.start({ n }), Double.watch)).pipe(
    Effect.provide(
      Double.toLayer(({ n }) => Sipper.succeed(2 * n)).pipe(Layer.provideMerge(Job.layerCluster), Layer.provide(engine))
    )
  )

const bullmq = (settings: ReadonlyArray<string>) =>
  withRedis(settings, async (connection) => {
    const queue = new Queue<{ n: number }, number>("double", { connection })
    const events = new QueueEvents("double", { connection })
    const worker = new Worker<{ n: number }, number>("double", async ({ data }) => 2 * data.n, {
      connection,
      concurrency: callers
    })
    // Each caller adds a listener to these.
    for (const emitter of [queue, events]) emitter.setMaxListeners(0)
    await events.waitUntilReady()
    const double = (n: number) =>
      Effect.promise(async () => (await queue.add("double", { n })).waitUntilFinished(events))
    const rate = await Effect.runPromise(perSecond(double))
    await Promise.all([worker.close(), events.close(), queue.close()])
    return rate
  })

export const measureThroughput = async (engines: Record<string, Engine>): Promise<void> => {
  const cases: Record<string, () => Promise<number>> = {
    snapshots: () => bullmq([]),
    flushed: () => bullmq(["--appendonly", "yes", "--appendfsync", "always"])
  }
  for (const [name, engine] of Object.entries(engines)) {
    cases[`bare ${name}`] = () => Effect.runPromise(bare(engine))
    cases[`job ${name}`] = () => Effect.runPromise(job(engine))
  }
  const rate = await inTurns(Object.keys(cases), 5, async (name) => (await cases[name]?.()) ?? Number.NaN)
  const shown = (name: string): string => Math.round(rate(name)).toLocaleString("en")
  printTable(
    ["Engine", "Bare workflow, jobs/s", "`Job`", "Beside BullMQ, default", "Beside BullMQ, flushed"],
    Object.keys(engines).map((name) => {
      const beside = (other: string): string => ratio(rate(`job ${name}`), rate(other))
      return [
        name,
        shown(`bare ${name}`),
        `${shown(`job ${name}`)} (${beside(`bare ${name}`)})`,
        `${beside("snapshots")} of ${shown("snapshots")}`,
        `${beside("flushed")} of ${shown("flushed")}`
      ]
    })
  )
}
