// What happens when the database fails: a caller is told, and the work in the background waits for it to return.
import * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import { inRealTime } from "../shared/realTime.ts"
import { describe, type JobError, jobError } from "./error.ts"
import { isPooled, isRefusal } from "./store/errors.ts"
import type { StoreEffect, StoreError } from "./store/store.ts"

const explain = (error: StoreError): string =>
  `The jobs' database failed: ${describe(error.cause)}${isPooled(error) ? ". Behind PgBouncer, give PgClient `prepare: false`." : ""}`

export const orUnavailable = <A, R>(call: Effect.Effect<A, JobError | StoreError, R>): Effect.Effect<A, JobError, R> =>
  Effect.mapError(call, (error) => (error._tag === "JobError" ? error : jobError("Unavailable", explain(error))))

/** Gives a function that logs a layer's outage: at once, and then every half minute for as long as it lasts. */
export const makeReport = (): ((error: StoreError) => Effect.Effect<void>) => {
  let loggedAt = -Infinity
  return (error) =>
    Effect.suspend(() => {
      if (isRefusal(error) || performance.now() - loggedAt < 30_000) return Effect.void
      loggedAt = performance.now()
      return Effect.logWarning(explain(error))
    })
}

const retrying = <A>(call: StoreEffect<A>, givesUp: (error: StoreError) => boolean, pause = 50): StoreEffect<A> =>
  Effect.catch(call, (error) =>
    givesUp(error)
      ? Effect.fail(error)
      : Effect.andThen(inRealTime(Effect.sleep(pause)), retrying(call, givesUp, Math.min(2 * pause, 1000)))
  )

/** Repeats a call until it succeeds, with pauses that grow to a second. */
export const persistently = <A>(call: StoreEffect<A>): Effect.Effect<A> => Effect.orDie(retrying(call, () => false))

/** The same, but it fails if the database refuses the very value, since that will never pass. */
export const untilRefused = <A>(call: StoreEffect<A>): StoreEffect<A> => retrying(call, isRefusal)

/** Repeats a check until it passes, with pauses that grow to half a second. */
export const pollUntil = <E>(check: Effect.Effect<boolean, E>, pause = 5): Effect.Effect<void, E> =>
  Effect.flatMap(check, (passes) =>
    passes ? Effect.void : Effect.andThen(inRealTime(Effect.sleep(pause)), pollUntil(check, Math.min(2 * pause, 500)))
  )

/** Gives a call two seconds, so that a database that does not answer cannot hold up a shutdown. */
export const briefly = <A>(call: Effect.Effect<A>): Effect.Effect<Option.Option<A>> =>
  Effect.raceFirst(Effect.asSome(call), inRealTime(Effect.delay(Effect.succeedNone, "2 seconds")))
