// What happens when the database fails: a caller is told, and the work in the background waits for it to return.
import * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import { inRealTime } from "../shared/realTime.ts"
import { describe, type JobError, jobError } from "./error.ts"
import type { StoreError } from "./store/store.ts"

export const orUnavailable = <A, R>(call: Effect.Effect<A, JobError | StoreError, R>): Effect.Effect<A, JobError, R> =>
  Effect.mapError(call, (error) =>
    error._tag === "JobError" ? error : jobError("Unavailable", `The jobs' database failed: ${describe(error.cause)}`)
  )

/** Repeats a call until it succeeds, with pauses that grow to two seconds. */
export const persistently = <A>(call: Effect.Effect<A, StoreError>, failures = 0): Effect.Effect<A> =>
  Effect.catch(call, ({ cause }) =>
    Effect.andThen(
      failures === 0
        ? Effect.logWarning(`The jobs' database failed, and is tried again: ${describe(cause)}`)
        : Effect.void,
      Effect.delay(persistently(call, failures + 1), Math.min(100 * 2 ** failures, 2000))
    )
  )

/** Gives a call two seconds, so that a database that does not answer cannot hold up a shutdown. */
export const briefly = <A>(call: Effect.Effect<A>): Effect.Effect<Option.Option<A>> =>
  Effect.raceFirst(Effect.asSome(call), inRealTime(Effect.delay(Effect.succeedNone, "2 seconds")))
