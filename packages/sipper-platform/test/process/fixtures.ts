import { NodeServices } from "@effect/platform-node"
import { Effect } from "effect"
import { ChildProcess } from "effect/process"

export const node = (script: string, options?: ChildProcess.CommandOptions) =>
  ChildProcess.make(process.execPath, ["--eval", script], options)

export const provided = <A, E>(effect: Effect.Effect<A, E, NodeServices.NodeServices>) =>
  Effect.runPromise(Effect.provide(effect, NodeServices.layer))
