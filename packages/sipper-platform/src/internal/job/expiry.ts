import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { persistently } from "./outage.ts"
import type { Store } from "./store/store.ts"

const jobsPerTransaction = 500

/** Once a minute, deletes the jobs whose retention has passed. Processes that do so at once skip each other's jobs. */
export const keepExpiring = (store: Store): Effect.Effect<never> =>
  Effect.gen(function* () {
    const expired = yield* store.expired(yield* Clock.currentTimeMillis, jobsPerTransaction)
    if (expired.length === 0) return 0
    const remove = Effect.tap(store.lock(expired), (locked) => store.remove(locked.map(({ serial }) => serial)))
    return (yield* store.atomically(remove)).length
  }).pipe(
    persistently,
    Effect.flatMap((removed) => (removed === jobsPerTransaction ? Effect.yieldNow : Effect.sleep("1 minute"))),
    Effect.forever
  )
