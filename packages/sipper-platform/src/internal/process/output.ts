// Reads one output of a process to its end, though a descendant may keep it open for ever.
//
// While the process runs, a chunk is read only when the one before has been taken, which holds the process back. After its
// exit, the rest is read at once, whatever the consumer does, for a limited time and up to a limited size.
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import * as Queue from "effect/Queue"
import * as Stream from "effect/Stream"

/** Several times what the system's and Node's buffers hold. */
const mostAfterExit = 2 * 1024 * 1024

/** A second, in steps, so that an event loop which was blocked still gets to read. */
const lastSecond = (): Effect.Effect<unknown> => Effect.replicateEffect(Effect.sleep(50), 20)

export const readOutput = <E>(
  bytes: Stream.Stream<Uint8Array, E>,
  exit: Effect.Effect<unknown, unknown>
): Stream.Stream<Uint8Array, E> =>
  Stream.unwrap(
    Effect.gen(function* () {
      const queue = yield* Queue.unbounded<Uint8Array, E | Cause.Done>()
      const taken = Latch.makeUnsafe()
      let afterExit: number | undefined

      const read = Stream.runForEachWhile(bytes, (chunk) =>
        Effect.suspend(() => {
          if (afterExit === undefined) taken.closeUnsafe()
          else afterExit += chunk.length
          Queue.offerUnsafe(queue, chunk)
          return Effect.map(taken.await, () => (afterExit ?? 0) < mostAfterExit)
        })
      )
      const giveUp = Effect.ignore(exit).pipe(
        Effect.andThen(Effect.sync(() => (afterExit = 0))),
        Effect.andThen(taken.open),
        Effect.andThen(lastSecond)
      )
      yield* Effect.raceFirst(read, giveUp).pipe(Queue.into(queue), Effect.forkScoped)
      return Stream.tap(Stream.fromQueue(queue), () => taken.open)
    })
  )
