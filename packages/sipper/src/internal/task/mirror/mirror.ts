import * as Effect from "effect/Effect"
import * as Sipper from "../../../Sipper.ts"
import { currentPlan, currentTask } from "../innermost.ts"
import type { Tree } from "../model.ts"
import { routeOf } from "../reporter.ts"
import { leadsAnywhere } from "../route.ts"
import { wellFormedTree } from "../wellFormed.ts"
import { type Destination, Replica } from "./replica.ts"

export const mirror = <A, E, R>(self: Sipper.Sipper<A, Tree, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => {
    const route = routeOf(fiber.context)
    if (!leadsAnywhere(route)) return Sipper.output(self)
    const to: Destination = { route, parentId: currentTask(fiber)?.id, plan: currentPlan(fiber) }
    let replica = new Replica(to)
    let runId: number | undefined
    const follow = Effect.fnUntraced(function* (tree: Tree) {
      if (tree.runId !== runId) {
        yield* replica.finish()
        replica = new Replica(to)
        runId = tree.runId
      }
      yield* replica.follow(tree)
    })
    // Reporting only some of a tree's events would leave tasks that never end, or that end without a start.
    return Sipper.runForEach(self, (tree) => Effect.uninterruptible(follow(wellFormedTree(tree)))).pipe(
      Effect.ensuring(Effect.suspend(() => replica.finish()))
    )
  })
