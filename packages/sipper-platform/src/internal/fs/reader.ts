import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as FileSystem from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import type * as Scope from "effect/Scope"
import { inRealTime } from "../shared/realTime.ts"
import { type Io, type Operation, requireKind, runIo } from "./errors.ts"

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

/** How long an interruption waits for an `open` in flight. */
const patienceMillis = 100

/**
 * Opening a named pipe blocks a thread, and nothing can stop that. So the call has a fiber of its own, which an
 * interruption leaves behind. If the file opens after its scope has closed, it is closed at once.
 */
const abandonable = <A>(open: Io<A, Scope.Scope>): Io<A, Scope.Scope> =>
  Effect.flatMap(Effect.forkDetach(open, { startImmediately: true }), (fiber) =>
    Effect.onInterrupt(Fiber.join(fiber), () =>
      Effect.asVoid(inRealTime(Effect.timeoutOption(Fiber.await(fiber), patienceMillis)))
    )
  )

const openFile = (fs: FileSystem.FileSystem, path: string, noFollow: boolean): Io<FileSystem.File, Scope.Scope> =>
  noFollow
    ? Effect.catchIf(
        fs.open(path, { noFollow }),
        // Windows and Deno do not have `noFollow`.
        ({ reason }) => reason._tag === "BadArgument",
        () => fs.open(path)
      )
    : fs.open(path)

/** Opens a regular file. With `noFollow`, a symbolic link to one is refused. */
export const openReader = (
  operation: Operation,
  { noFollow = false }: { readonly noFollow?: boolean } = {}
): Effect.Effect<ChunkReader, PlatformError, FileSystem.FileSystem | Scope.Scope> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem.FileSystem
    const requireFile = requireKind(operation, "File")
    // The first look keeps a pipe or a device from being opened, and the second catches one that came in between.
    yield* requireFile(yield* runIo(operation, noFollow ? fs.lstat(operation.path) : fs.stat(operation.path)))
    const file = yield* abandonable(runIo(operation, openFile(fs, operation.path, noFollow)))
    const info = yield* requireFile(yield* runIo(operation, file.stat))
    const size = Number(info.size)

    const forEachChunk = Effect.fnUntraced(function* (use: (chunk: Uint8Array) => Io<void>) {
      const buffer = new Uint8Array(Math.min(chunkSize, Math.max(size, smallestBuffer)))
      let read = 0
      while (true) {
        const length = yield* runIo(operation, file.read(buffer))
        if (length === 0) return read
        read += length
        yield* use(buffer.subarray(0, length))
        // A small file that came whole in one read needs no second one to find its end.
        if (length === size && read === size && length < buffer.length) return read
      }
    })
    return { info, size, forEachChunk }
  })
