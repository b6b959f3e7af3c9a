import * as Effect from "effect/Effect"
import * as Semaphore from "effect/Semaphore"
import type { Progress } from "../../Progress.ts"
import type { Sender } from "../../Sender.ts"

/**
 * Lets many fibers report one shared figure. Each computes it and sends it in one turn: a fiber can yield between the
 * two, and its stale figure would then arrive after a newer one.
 */
export const inTurn = (sender: Sender<Progress>): ((next: () => Progress) => Effect.Effect<void>) => {
  const turn = Semaphore.makeUnsafe(1)
  return (next) => turn.withPermit(Effect.suspend(() => sender.send(next())))
}
