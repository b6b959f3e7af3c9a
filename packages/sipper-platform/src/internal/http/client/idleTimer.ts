import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type { Blame, TransferError } from "../error.ts"

/** Times waits for the network, and no other waits. It costs one timer, however many chunks pass. */
export interface Watchdog {
  /** Starts the count again. */
  readonly arm: () => void
  readonly disarm: () => void
  /** Runs the effect, armed at first, and fails with `Stalled` if the count runs out. */
  readonly guard: <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E | TransferError, R>
}

export const makeWatchdog = (idleMillis: number, blame: Blame): Effect.Effect<Watchdog> =>
  Clock.clockWith((clock) => {
    let since: number | undefined
    const arm = () => void (since = clock.currentTimeMillisUnsafe())
    const stalled: Effect.Effect<never, TransferError> = Effect.suspend(() => {
      const left = since === undefined ? idleMillis : since + idleMillis - clock.currentTimeMillisUnsafe()
      return left > 0
        ? Effect.andThen(Effect.sleep(left), stalled)
        : Effect.fail(blame({ _tag: "Stalled", idleMillis }))
    })
    return Effect.succeed<Watchdog>({
      arm,
      disarm: () => void (since = undefined),
      guard: (effect) => Effect.andThen(Effect.sync(arm), Effect.raceFirst(effect, stalled))
    })
  })
