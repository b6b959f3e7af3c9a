import * as Effect from "effect/Effect"
import type { File } from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import type * as Scope from "effect/Scope"
import { ifSupported, makeFlusher } from "../../../shared/flusher.ts"
import { type Chunks, join, sizeOf } from "../../chunks.ts"

export interface Appender {
  readonly write: (chunks: Chunks) => Effect.Effect<void, PlatformError>
  /** Waits until all that was written is on the disk. */
  readonly flush: Effect.Effect<void, PlatformError>
  readonly stat: File["stat"]
}

/** `scope` is the file's. `onLost` is called when a flush fails, after which the bytes on the disk are unknown. */
export const makeAppender = (file: File, scope: Scope.Scope, onLost: () => void): Appender => {
  const sync = Effect.tapError(ifSupported(file.sync), () => Effect.sync(onLost))
  const { flush, wrote } = makeFlusher(sync, scope)
  let buffer = new Uint8Array()

  // The chunks are joined in a buffer that is reused, and written with one system call.
  const write = (chunks: Chunks) => {
    const size = sizeOf(chunks)
    const only = chunks.length === 1 ? chunks[0] : undefined
    if (only === undefined && size > buffer.length) buffer = new Uint8Array(2 * size)
    return Effect.andThen(file.writeAll(only ?? join(chunks, buffer)), wrote(size))
  }
  return { write, flush, stat: file.stat }
}
