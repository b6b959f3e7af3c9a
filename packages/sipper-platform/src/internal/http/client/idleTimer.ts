import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type { MakeError, TransferError } from "../error.ts"

/**
 * Notices a stalled connection. It counts only while the transfer waits for the network: the caller pauses it for any
 * other wait. A chunk only notes the time, and one sleeping fiber looks at that, so no timer is set for each chunk.
 */
export interface IdleTimer {
  readonly restart: () => void
  readonly pause: () => void
  /** Starts the timer and runs the effect. It fails with `Stalled` if the time runs out. */
  readonly run: <A, E, R>(effect: Effect.Effect<A, E, R>) => Effect.Effect<A, E | TransferError, R>
}

export const makeIdleTimer = (idleMillis: number, makeError: MakeError): Effect.Effect<IdleTimer> =>
  Clock.clockWith((clock) => {
    let since: number | undefined
    const restart = () => void (since = clock.currentTimeMillisUnsafe())
    const stalled: Effect.Effect<never, TransferError> = Effect.suspend(() => {
      const left = since === undefined ? idleMillis : since + idleMillis - clock.currentTimeMillisUnsafe()
      return left > 0
        ? Effect.andThen(Effect.sleep(left), stalled)
        : Effect.fail(makeError({ _tag: "Stalled", idleMillis }))
    })
    return Effect.succeed<IdleTimer>({
      restart,
      pause: () => void (since = undefined),
      run: (effect) => Effect.andThen(Effect.sync(restart), Effect.raceFirst(effect, stalled))
    })
  })
