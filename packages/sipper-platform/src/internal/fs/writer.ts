import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import type { Scope } from "effect/Scope"
import { call, type Io, type Subject } from "./errors.ts"
import { makeFlusher } from "../shared/flusher.ts"

export interface Writer {
  readonly write: (chunk: Uint8Array) => Io<void>
  /** Waits until everything written is on the disk. */
  readonly flush: Io<void>
}

/** Creates a file, which is open until the scope ends. */
export const openWriter = (subject: Subject, path: string, mode: number): Io<Writer, FileSystem | Scope> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    const file = yield* call(subject, fs.open(path, { flag: "wx", mode }))
    const { flush, wrote } = makeFlusher(call(subject, file.sync), yield* Effect.scope)
    const write = (chunk: Uint8Array) => Effect.andThen(call(subject, file.writeAll(chunk)), wrote(chunk.length))
    return { write, flush }
  })
