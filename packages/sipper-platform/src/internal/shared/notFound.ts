import * as Effect from "effect/Effect"
import type { PlatformError } from "effect/PlatformError"

export const isNotFound = (error: PlatformError): boolean => error.reason._tag === "NotFound"

/** `undefined` where nothing is at the path. */
export const ifPresent = <A>(io: Effect.Effect<A, PlatformError>): Effect.Effect<A | undefined, PlatformError> =>
  Effect.catchIf(io, isNotFound, () => Effect.undefined)
