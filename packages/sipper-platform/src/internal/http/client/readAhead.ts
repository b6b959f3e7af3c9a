import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import type * as Pull from "effect/Pull"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { type Chunks, sizeOf } from "../chunks.ts"
import type { TransferError } from "../error.ts"
import type { IdleTimer } from "./idleTimer.ts"

const mostBytes = 4 * 1024 * 1024

/** What a chunk costs beside its bytes, so that a flood of tiny ones is bounded too. */
const chunkCost = 1024

const costOf = (chunks: Chunks): number => sizeOf(chunks) + chunkCost * chunks.length

/**
 * Reads a body ahead, on a fiber of its own. That keeps the network busy while a file is written or flushed, and saves
 * bytes that `fetch` would drop, unread, when the connection is cut. A pull gives all that has arrived since the last.
 */
export const readAhead = /* @__PURE__ */ Effect.fnUntraced(function* (
  bytes: Stream.Stream<Uint8Array, TransferError>,
  idleTimer: IdleTimer
): Effect.fn.Return<Pull.Pull<Chunks, TransferError>, never, Scope.Scope> {
  const queue = yield* Queue.unbounded<Uint8Array, TransferError | Cause.Done>()
  const hasRoom = Latch.makeUnsafe(true)
  let held = 0
  const offer = (chunks: Chunks) => {
    if ((held += costOf(chunks)) >= mostBytes) hasRoom.closeUnsafe()
    return Effect.andThen(Queue.offerAll(queue, chunks), hasRoom.await)
  }
  // The timer runs only during a read from the network, and the first bytes may have been read already.
  yield* Effect.sync(idleTimer.pause).pipe(
    Effect.andThen(Stream.runForEachArray(bytes, offer)),
    idleTimer.run,
    Queue.into(queue),
    Effect.forkScoped({ startImmediately: true })
  )
  return Effect.tap(Queue.takeAll(queue), (chunks) =>
    (held -= costOf(chunks)) < mostBytes ? hasRoom.open : Effect.void
  )
})
