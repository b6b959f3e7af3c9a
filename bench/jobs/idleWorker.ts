// A worker that tells its parent when each job's work began. Usage: idleWorker.ts QUEUE ADDRESS
import { NodeRuntime } from "@effect/platform-node"
import { Effect } from "effect"
import { queues } from "./queues.ts"

const [queue, address] = process.argv.slice(2) as [keyof typeof queues, string]

queues[queue](address, () => void process.send?.(Number(process.hrtime.bigint()))).pipe(
  Effect.andThen(Effect.sync(() => process.send?.("ready"))),
  Effect.andThen(Effect.never),
  Effect.scoped,
  NodeRuntime.runMain
)
