// What happens when the database fails: a caller is told, and the work in the background waits for it to return.
import * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import { inRealTime } from "../shared/realTime.ts"
import { describe, type JobError, jobError } from "./error.ts"
import { isRefusal } from "./store/errors.ts"
import type { StoreEffect, StoreError } from "./store/store.ts"

export const orUnavailable = <A, R>(call: Effect.Effect<A, JobError | StoreError, R>): Effect.Effect<A, JobError, R> =>
  Effect.mapError(call, (error) =>
    error._tag === "JobError" ? error : jobError("Unavailable", `The jobs' database failed: ${describe(error.cause)}`)
  )

const retrying = <A>(call: StoreEffect<A>, givesUp: (error: StoreError) => boolean, failures: number): StoreEffect<A> =>
  Effect.catch(call, (error) => {
    if (givesUp(error)) return Effect.fail(error)
    const warn = Effect.logWarning(`The jobs' database failed, and is tried again: ${describe(error.cause)}`)
    const pause = inRealTime(Effect.sleep(Math.min(50 * 2 ** failures, 1000)))
    return Effect.andThen(
      Effect.andThen(failures === 0 ? warn : Effect.void, pause),
      retrying(call, givesUp, failures + 1)
    )
  })

/** Repeats a call until it succeeds, with pauses that grow to a second. */
export const persistently = <A>(call: StoreEffect<A>): Effect.Effect<A> => Effect.orDie(retrying(call, () => false, 0))

/** The same, but it fails if the database refuses the very value, since that will never pass. */
export const untilRefused = <A>(call: StoreEffect<A>): StoreEffect<A> => retrying(call, isRefusal, 0)

/** Gives a call two seconds, so that a database that does not answer cannot hold up a shutdown. */
export const briefly = <A>(call: Effect.Effect<A>): Effect.Effect<Option.Option<A>> =>
  Effect.raceFirst(Effect.asSome(call), inRealTime(Effect.delay(Effect.succeedNone, "2 seconds")))
