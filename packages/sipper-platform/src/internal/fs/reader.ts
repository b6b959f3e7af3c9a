import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import type * as Scope from "effect/Scope"
import { type Io, type Operation, runIo, wrongKind } from "./errors.ts"

/** The most bytes between two events, and so between two chances to interrupt. */
export const chunkSize = 1024 * 1024
const smallestBuffer = 16 * 1024

export interface ChunkReader {
  readonly info: FileSystem.File.Info
  /** The size when the file was opened. The file may turn out longer or shorter. */
  readonly size: number
  /** Reads to the end, and gives the number of bytes. A chunk is valid only until `use` ends: its memory is reused. */
  readonly forEachChunk: (use: (chunk: Uint8Array) => Io<void>) => Io<number>
}

export const openReader = (
  operation: Operation
): Effect.Effect<ChunkReader, PlatformError, FileSystem.FileSystem | Scope.Scope> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem.FileSystem
    // Checked before opening, since opening a named pipe blocks a thread, and nothing can interrupt that.
    const info = yield* runIo(operation, fs.stat(operation.path))
    if (info.type !== "File") return yield* wrongKind(operation, info.type, "File")
    const file = yield* runIo(operation, fs.open(operation.path))
    const size = Number(info.size)

    const forEachChunk = Effect.fnUntraced(function* (use: (chunk: Uint8Array) => Io<void>) {
      const buffer = new Uint8Array(Math.min(chunkSize, Math.max(size, smallestBuffer)))
      let read = 0
      while (true) {
        const length = yield* runIo(operation, file.read(buffer))
        if (length === 0) return read
        read += length
        yield* use(buffer.subarray(0, length))
      }
    })
    return { info, size, forEachChunk }
  })
