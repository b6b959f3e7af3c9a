import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { monotonicMillis } from "../../shared/clock.ts"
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

/** The idle time is slept in this many steps. A busy event loop can use up one of them, however long it is busy. */
const steps = 10

export const makeIdleTimer = (idleMillis: number, makeError: MakeError): Effect.Effect<IdleTimer> =>
  Clock.clockWith((clock) => {
    const now = () => monotonicMillis(clock)
    let since: number | undefined
    const restart = () => void (since = now())

    const stalled: Effect.Effect<never, TransferError> = Effect.suspend(() => {
      const left = since === undefined ? idleMillis : since + idleMillis - now()
      if (left <= 0) return Effect.fail(makeError({ _tag: "Stalled", idleMillis }))
      const step = Math.ceil(Math.min(left, idleMillis / steps))
      const due = now() + step
      return Effect.flatMap(Effect.sleep(step), () => {
        // While the event loop was too busy to wake this fiber, it could not read the socket either.
        const late = Math.max(0, now() - due)
        if (since !== undefined) since = Math.min(since + late, now())
        return stalled
      })
    })
    return Effect.succeed<IdleTimer>({
      restart,
      pause: () => void (since = undefined),
      run: (effect) => Effect.andThen(Effect.sync(restart), Effect.raceFirst(effect, stalled))
    })
  })
