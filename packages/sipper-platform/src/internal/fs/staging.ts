import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import { FileSystem } from "effect/FileSystem"
import { Path } from "effect/Path"
import type { PlatformError } from "effect/PlatformError"
import type { Scope } from "effect/Scope"
import { call, type Io, type Subject } from "./errors.ts"

/** Unlike `Path.join`, this leaves `..` to the system, which resolves it after the symbolic links before it. */
export const within = (paths: Path, folder: string, name: string): string =>
  folder.endsWith(paths.sep) ? folder + name : folder + paths.sep + name

/**
 * Has `create` make an entry under a temporary name beside `target`, then renames it, so that `target` changes in one
 * step or not at all. The name's length is fixed, since the target's own name may be as long as a name can be.
 */
export const staged = <A, E, R>(
  subject: Subject,
  target: string,
  create: (temporary: string) => Effect.Effect<A, E, R>
): Effect.Effect<A, E | PlatformError, R | FileSystem | Path> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    const paths = yield* Path
    const temporary = within(paths, paths.dirname(target), `.sipper-${crypto.randomUUID()}.tmp`)
    return yield* create(temporary).pipe(
      Effect.tap(() => call(subject, fs.rename(temporary, target))),
      Effect.onExit((exit) => (Exit.isSuccess(exit) ? Effect.void : Effect.ignore(fs.remove(temporary))))
    )
  })

const bytesBetweenFlushes = 32 * 1024 * 1024

export interface Writer {
  readonly write: (chunk: Uint8Array) => Io<void>
  /** Waits until everything written is on the disk. */
  readonly flush: Io<void>
}

/**
 * Creates a file. It is flushed in the background as it grows, so the disk works while the next bytes are read, and
 * the last flush, which cannot be interrupted, stays short.
 */
export const openWriter = (subject: Subject, path: string, mode: number): Io<Writer, FileSystem | Scope> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    const file = yield* call(subject, fs.open(path, { flag: "wx", mode }))
    const scope = yield* Effect.scope
    const sync = call(subject, file.sync)
    let unflushed = 0
    // Every flush is joined: the system reports a write that failed to one flush only.
    let lastFlush: Io<void> = Effect.void

    const write = Effect.fnUntraced(function* (chunk: Uint8Array) {
      yield* call(subject, file.writeAll(chunk))
      unflushed += chunk.length
      if (unflushed < bytesBetweenFlushes) return
      unflushed = 0
      yield* lastFlush
      lastFlush = Fiber.join(yield* Effect.forkIn(sync, scope))
    })
    return { write, flush: Effect.suspend(() => Effect.andThen(lastFlush, sync)) }
  })
