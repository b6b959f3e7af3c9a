// A body is read ahead, into a buffer. That keeps the network busy while a file is written or flushed, and saves bytes that
// `fetch` would drop, unread, when the connection is cut.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Pull from "effect/Pull"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { ChunkBuffer } from "../../shared/chunkBuffer.ts"
import type { Chunks } from "../chunks.ts"
import type { TransferError } from "../error.ts"
import type { IdleTimer } from "./idleTimer.ts"

/** Fills the buffer from a stream, on a fiber of its own. */
export const fillFrom = (
  bytes: Stream.Stream<Uint8Array, TransferError>,
  buffer: ChunkBuffer<TransferError>
): Effect.Effect<unknown, never, Scope.Scope> => {
  const room = Effect.callback<void>((resume) =>
    buffer.isFull ? buffer.onRoom(() => resume(Effect.void)) : resume(Effect.void)
  )
  const add = (chunks: Chunks) => (buffer.add(chunks), buffer.isFull ? room : Effect.void)
  return Stream.runForEachArray(bytes, add).pipe(
    Effect.onExit((exit) => Effect.sync(() => buffer.end(Exit.isFailure(exit) ? exit.cause : undefined))),
    Effect.forkScoped({ startImmediately: true })
  )
}

/** A pull gives all that has arrived since the last. */
export const readFrom = (
  buffer: ChunkBuffer<TransferError>,
  idleTimer: IdleTimer
): Pull.Pull<Chunks, TransferError> => {
  const arrival = idleTimer.wait<void, never>((resume) => buffer.onceReadable(() => resume(Effect.void)))
  const read: Pull.Pull<Chunks, TransferError> = Effect.suspend(() => buffer.take() ?? Effect.andThen(arrival, read))
  return read
}
