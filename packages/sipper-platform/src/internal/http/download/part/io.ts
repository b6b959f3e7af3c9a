import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"

const largestRecord = 64 * 1024

export const isNotFound = (error: PlatformError): boolean => error.reason._tag === "NotFound"

/** `undefined` where nothing is at the path. */
export const ifFound = <A>(io: Effect.Effect<A, PlatformError>): Effect.Effect<A | undefined, PlatformError> =>
  Effect.catchIf(io, isNotFound, () => Effect.undefined)

/** The text of a record, or `undefined` if nothing, or something that cannot be a record, is at the path. */
export const readRecord = (fs: FileSystem, path: string): Effect.Effect<string | undefined, PlatformError> =>
  ifFound(
    Effect.flatMap(fs.lstat(path), ({ size, type }) =>
      type === "File" && size <= largestRecord ? fs.readFileString(path) : Effect.undefined
    )
  )

/** Replaces a record in one step, by way of `temporary`. A link at either path is not followed. */
export const replaceRecord = (
  fs: FileSystem,
  path: string,
  text: string,
  temporary: string
): Effect.Effect<void, PlatformError> => {
  const clear = fs.remove(temporary, { force: true })
  return clear.pipe(
    Effect.andThen(fs.writeFileString(temporary, text, { flag: "wx" })),
    Effect.andThen(fs.rename(temporary, path)),
    Effect.onError(() => Effect.ignore(clear)),
    Effect.uninterruptible
  )
}
