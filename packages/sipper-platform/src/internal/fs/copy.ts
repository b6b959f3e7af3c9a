import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import type { Path } from "effect/Path"
import { modeOf, ownerOnly } from "./attributes.ts"
import { prepareDestination } from "./destination.ts"
import { call, type Io, type Subject } from "./errors.ts"
import type { Meter } from "./progress.ts"
import { openSource, type Source } from "./reader.ts"
import { staged } from "./atomic.ts"
import { openWriter } from "./writer.ts"

/** Gives the number of bytes copied. */
export const copyFile = (from: string, to: string, meter: Meter): Io<number, FileSystem | Path> =>
  Effect.gen(function* () {
    const subject = { method: "copyFile", path: to }
    const source = yield* openSource({ ...subject, path: from })
    const { target } = yield* prepareDestination(subject)
    yield* meter.start(source.size)
    return yield* staged(subject, target, (temporary) =>
      copyContent(subject, source, temporary, { onBytes: meter.add, flush: true })
    )
  }).pipe(Effect.scoped)

/** Creates a file at `path` with the bytes and the mode of `source`, and gives its size. */
export const copyContent = (
  subject: Subject,
  source: Source,
  path: string,
  options: { readonly onBytes: (bytes: number) => Effect.Effect<void>; readonly flush: boolean }
): Io<number, FileSystem> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    const writer = yield* openWriter(subject, path, ownerOnly)
    const size = yield* source.forEachChunk((chunk) =>
      Effect.andThen(writer.write(chunk), options.onBytes(chunk.length))
    )
    yield* call(subject, fs.chmod(path, modeOf(source.info)))
    if (options.flush) yield* writer.flush
    return size
  }).pipe(Effect.scoped)
