import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type { File } from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import type * as Scope from "effect/Scope"
import { type Chunks, join, sizeOf } from "./chunks.ts"

export interface Appender {
  readonly write: (chunks: Chunks) => Effect.Effect<void, PlatformError>
  /** Waits until all that was written is on the disk. */
  readonly flush: Effect.Effect<void, PlatformError>
}

/** The disk works while the network does, so the last flush is short, and so is the wait of an interruption. */
const flushEvery = 32 * 1024 * 1024

/** `scope` is the file's. `onLost` is called when a flush fails, after which the bytes on the disk are unknown. */
export const makeAppender = (file: File, scope: Scope.Scope, onLost: () => void): Appender => {
  const sync = Effect.tapError(file.sync, () => Effect.sync(onLost))
  let lastFlush: Effect.Effect<void, PlatformError> = Effect.void
  let unflushed = 0
  let space = new Uint8Array()

  const startFlush = Effect.gen(function* () {
    unflushed = 0
    yield* lastFlush
    lastFlush = Fiber.join(yield* Effect.forkIn(sync, scope, { uninterruptible: true }))
  })

  // One system call for all that has arrived, from one buffer that is used again.
  const write = (chunks: Chunks) => {
    const size = sizeOf(chunks)
    const only = chunks.length === 1 ? chunks[0] : undefined
    if (only === undefined && size > space.length) space = new Uint8Array(2 * size)
    const written = file.writeAll(only ?? join(chunks, space))
    unflushed += size
    return unflushed < flushEvery ? written : Effect.andThen(written, startFlush)
  }
  return { write, flush: Effect.suspend(() => Effect.andThen(lastFlush, sync)) }
}
