import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import type * as Scope from "effect/Scope"

/** For each key, the holder and then those who wait, in the order in which they came. */
const queues = /* @__PURE__ */ new Map<string, Set<Latch.Latch>>()

/**
 * Waits for those in this process who came earlier with the same key, and keeps the turn until the scope ends. It
 * returns `true` if it did not have to wait.
 */
export const takeTurn = (key: string, onWait: Effect.Effect<void>): Effect.Effect<boolean, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => {
      const queue = queues.get(key) ?? new Set()
      const isFirst = queue.size === 0
      const turn = Latch.makeUnsafe(isFirst)
      queues.set(key, queue.add(turn))
      return { isFirst, queue, turn }
    }),
    ({ queue, turn }) =>
      Effect.suspend(() => {
        queue.delete(turn)
        const [next] = queue
        if (next === undefined) queues.delete(key)
        return next?.open ?? Effect.void
      })
  ).pipe(
    Effect.flatMap(({ isFirst, turn }) =>
      isFirst ? Effect.succeed(true) : Effect.as(Effect.andThen(onWait, turn.await), false)
    )
  )
