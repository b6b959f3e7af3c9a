import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"

/** As `Effect.runPromise`, but an abort rejects with the signal's reason, as `fetch` does. */
export const runAbortable = async <A, E>(effect: Effect.Effect<A, E>, signal: AbortSignal | undefined): Promise<A> => {
  signal?.throwIfAborted()
  const exit = await Effect.runPromiseExit(effect, { signal })
  if (exit._tag === "Success") return exit.value
  throw signal?.aborted && Cause.hasInterruptsOnly(exit.cause) ? signal.reason : Cause.squash(exit.cause)
}
