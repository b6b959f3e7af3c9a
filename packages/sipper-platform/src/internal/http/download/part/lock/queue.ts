import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"

/** For each key that is in use, those who wait for it, in the order in which they came. */
const queues = /* @__PURE__ */ new Map<string, Set<Latch.Latch> | undefined>()

const passOn = (key: string): Effect.Effect<unknown> => {
  const queue = queues.get(key)
  const [next] = queue ?? []
  if (next === undefined) return (queues.delete(key), Effect.void)
  queue?.delete(next)
  return next.open
}

/** Runs `use` after those in this process who came earlier with the same key, and tells it whether it had to wait. */
export const inTurn = <A, E, R>(
  key: string,
  onWait: Effect.Effect<void>,
  use: (hasWaited: boolean) => Effect.Effect<A, E, R>
): Effect.Effect<A, E, R> =>
  Effect.uninterruptibleMask((restore) => {
    if (!queues.has(key)) {
      queues.set(key, undefined)
      return Effect.onExit(restore(use(false)), () => passOn(key))
    }
    const [queue, turn] = [queues.get(key) ?? new Set<Latch.Latch>(), Latch.makeUnsafe()]
    queues.set(key, queue.add(turn))
    const work = Effect.flatMap(Effect.andThen(onWait, turn.await), () => use(true))
    // One who is still in the queue has given up before its turn.
    return Effect.onExit(restore(work), () => (queue.delete(turn) ? Effect.void : passOn(key)))
  })
