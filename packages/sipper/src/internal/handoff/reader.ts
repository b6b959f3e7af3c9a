import type { NonEmptyArray } from "effect/Array"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"

/**
 * The reading side of a run. Its methods are plain calls and not effects, because one Effect operation costs about as
 * much as everything else that happens to an event.
 */
export interface Reader<out A, out P, out E> {
  /**
   * Whether an event can be taken. Call it only once the last event has been handled, because it first lets the senders
   * of taken events go on.
   */
  ready(): boolean
  take(): P
  /** The next batch for a Stream. */
  takeAll(): NonEmptyArray<P>
  /** How the run ended, if it has. Events may still be ready. */
  exit(): Exit.Exit<A, E> | undefined
  /** Waits for an event or the end. It may return without either. */
  readonly wait: Effect.Effect<void>
}

/** A consumer's connection to a run. The consumer must acquire it uninterruptibly, and run `stop` when it leaves. */
export interface Subscription<A, P, E> {
  readonly reader: Reader<A, P, E>
  readonly stop: Effect.Effect<void>
}

/** Runs `take` once an event is ready. After the last one it gives `onEnd` of the output, or fails. */
export const read = <A, P, E, B, C, E2>(
  reader: Reader<A, P, E>,
  take: () => Effect.Effect<B, E | E2>,
  onEnd: (output: A) => Effect.Effect<C, E2>
): Effect.Effect<B | C, E | E2> => {
  const next = (): Effect.Effect<B | C, E | E2> => {
    if (reader.ready()) return take()
    const exit = reader.exit()
    return exit ? Effect.flatMap(exit, onEnd) : later
  }
  const later: Effect.Effect<B | C, E | E2> = Effect.flatMap(reader.wait, next)
  return Effect.suspend(next)
}

/** A reader that gives one event at a time, from `take`, whenever `reader` is ready. */
export const unbatched = <A, P, E>(reader: Reader<A, unknown, E>, take: () => P): Reader<A, P, E> => ({
  ready: () => reader.ready(),
  take,
  takeAll: () => [take()],
  exit: () => reader.exit(),
  wait: reader.wait
})
