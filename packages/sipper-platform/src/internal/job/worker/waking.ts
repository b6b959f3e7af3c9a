// A job that is scheduled, or waits for a clock, has no ticket. Any worker queues it when its time has come.
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import { persistently } from "../outage.ts"
import { nextPoll, type Parts } from "../parts.ts"
import { wake } from "../transitions.ts"

export const keepWaking = (parts: Parts): Effect.Effect<never> => {
  const { store, updates, fleet, events } = parts
  const changed = Latch.makeUnsafe()
  events.scheduled.listen(() => changed.openUnsafe())
  const poll = nextPoll(parts)

  const wakeOrWait = Effect.gen(function* () {
    changed.closeUnsafe()
    const next = (yield* store.nextWake) ?? Infinity
    const now = yield* Clock.currentTimeMillis
    if (next > now)
      return yield* Effect.raceAll([changed.await, poll, next === Infinity ? Effect.never : Effect.sleep(next - now)])
    const due = yield* store.due(now, 250)
    const states = yield* Effect.forEach(due, (serial) => updates.tryUpdate(serial, wake), { concurrency: "unbounded" })
    if (fleet && states.every((state) => state === "locked")) yield* poll
  })
  return Effect.forever(persistently(wakeOrWait))
}
