import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import type { Scope } from "effect/Scope"
import { ifSupported, makeFlusher } from "../shared/flusher.ts"
import { type Io, type Operation, runIo } from "./errors.ts"

export interface ChunkWriter {
  readonly write: (chunk: Uint8Array) => Io<void>
  /** Waits until everything written is on the disk. */
  readonly flush: Io<void>
}

/** Creates a file, which is open until the scope ends. */
export const openWriter = (operation: Operation, path: string, mode: number): Io<ChunkWriter, FileSystem | Scope> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    const file = yield* runIo(operation, fs.open(path, { flag: "wx", mode }))
    const { flush, wrote } = makeFlusher(runIo(operation, ifSupported(file.sync)), yield* Effect.scope)
    const write = (chunk: Uint8Array) => Effect.andThen(runIo(operation, file.writeAll(chunk)), wrote(chunk.length))
    return { write, flush }
  })
