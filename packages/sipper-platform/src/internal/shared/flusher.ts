import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type { PlatformError } from "effect/PlatformError"
import type { Scope } from "effect/Scope"
import { systemCode } from "./systemCode.ts"

const bytesBetweenFlushes = 32 * 1024 * 1024

/** Some network and FUSE file systems have no flush. They say so with these codes, and have lost nothing. */
export const ifSupported = (sync: Effect.Effect<void, PlatformError>): Effect.Effect<void, PlatformError> =>
  Effect.catchIf(
    sync,
    (error) => ["EINVAL", "ENOTSUP", "EOPNOTSUPP", "ENOSYS"].includes(systemCode(error) ?? ""),
    () => Effect.void
  )

export interface Flusher {
  readonly wrote: (bytes: number) => Effect.Effect<void, PlatformError>
  /** Waits until everything written is on the disk. */
  readonly flush: Effect.Effect<void, PlatformError>
}

/**
 * Flushes a file in the background as it grows, so the disk works while the next bytes are read, and the last flush,
 * which cannot be interrupted, stays short. `scope` is the file's.
 */
export const makeFlusher = (sync: Effect.Effect<void, PlatformError>, scope: Scope): Flusher => {
  let unflushed = 0
  // Every flush is joined, because the system reports a failed write to only one of them.
  let lastFlush: Effect.Effect<void, PlatformError> = Effect.void

  const startFlush = Effect.gen(function* () {
    unflushed = 0
    yield* lastFlush
    lastFlush = Fiber.join(yield* Effect.forkIn(sync, scope, { uninterruptible: true }))
  })
  return {
    wrote: (bytes) => Effect.suspend(() => ((unflushed += bytes) < bytesBetweenFlushes ? Effect.void : startFlush)),
    flush: Effect.suspend(() => Effect.andThen(lastFlush, sync))
  }
}
