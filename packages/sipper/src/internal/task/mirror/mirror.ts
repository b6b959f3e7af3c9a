import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as Sipper from "../../../Sipper.ts"
import { Tree } from "../model/tree.ts"
import { currentTask } from "../run/current.ts"
import { deliverAll } from "../run/listeners.ts"
import { planUnder } from "../run/running.ts"
import { watchersOf } from "../watch/watchers.ts"
import { makeReplica, type Replica } from "./replica.ts"

export const mirror = <A, E, R>(self: Sipper.Sipper<A, Tree, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => {
    const watchers = watchersOf(fiber.context)
    if (watchers.listeners.length === 0) return Sipper.output(self)
    const parent = currentTask(fiber)
    const decode = Schema.decodeUnknownEffect(Tree)
    let runId: number | undefined
    let replica: Replica | undefined
    const follow = (tree: Tree): Effect.Effect<void> => {
      if (tree.runId === runId && replica) return deliverAll(watchers.listeners, replica.follow(tree))
      const lost = replica?.finish() ?? []
      runId = tree.runId
      replica = makeReplica(fiber.getRef(Clock.Clock), parent?.id, planUnder(parent, watchers))
      return deliverAll(watchers.listeners, [...lost, ...replica.follow(tree)])
    }
    // Parsed JSON gets past the types, and watching it must not fail the work.
    const decodeAndFollow = (tree: unknown): Effect.Effect<void> =>
      Effect.matchEffect(decode(tree), {
        onSuccess: follow,
        onFailure: (error) => Effect.logWarning(`Task.mirror ignored a value that is no Task.Tree: ${error.message}`)
      })
    return Sipper.runForEach(self, decodeAndFollow).pipe(
      Effect.ensuring(Effect.suspend(() => deliverAll(watchers.listeners, replica?.finish() ?? [])))
    )
  })
