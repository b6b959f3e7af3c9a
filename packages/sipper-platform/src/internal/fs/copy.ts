import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import type { Path } from "effect/Path"
import { createAtomically } from "./atomic.ts"
import { modeOf, ownerOnly, setMode } from "./attributes.ts"
import { prepareDestination } from "./destination.ts"
import { type Io, type Operation, runIo } from "./errors.ts"
import type { ByteCounter } from "./progress.ts"
import { type ChunkReader, openReader } from "./reader.ts"
import { openWriter } from "./writer.ts"

/** Gives the number of bytes copied. */
export const copyFile = (from: string, to: string, counter: ByteCounter): Io<number, FileSystem | Path> =>
  Effect.gen(function* () {
    const operation = { method: "copyFile", path: to }
    const reader = yield* openReader({ ...operation, path: from })
    const { finalPath } = yield* prepareDestination(operation)
    yield* counter.start(reader.size)
    return yield* createAtomically(operation, finalPath, (temporary) =>
      copyContent(operation, reader, temporary, { onBytes: counter.add, flush: true })
    )
  }).pipe(Effect.scoped)

/** Creates a file at `path` with the bytes and the mode of the file that `reader` has open, and gives its size. */
export const copyContent = (
  operation: Operation,
  reader: ChunkReader,
  path: string,
  options: { readonly onBytes: (bytes: number) => Effect.Effect<void>; readonly flush: boolean }
): Io<number, FileSystem> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    const writer = yield* openWriter(operation, path, ownerOnly)
    const size = yield* reader.forEachChunk((chunk) =>
      Effect.andThen(writer.write(chunk), options.onBytes(chunk.length))
    )
    yield* runIo(operation, setMode(fs, path, modeOf(reader.info)))
    if (options.flush) yield* writer.flush
    return size
  }).pipe(Effect.scoped)
