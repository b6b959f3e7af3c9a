import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import { retryWhileBlocked } from "../../../shared/blocked.ts"
import { ifPresent } from "../../../shared/notFound.ts"

const largestRecord = 64 * 1024

/** The text of a record, or `undefined` if nothing, or something that cannot be a record, is at the path. */
export const readRecord = (fs: FileSystem, path: string): Effect.Effect<string | undefined, PlatformError> =>
  ifPresent(
    Effect.flatMap(fs.lstat(path), ({ size, type }) =>
      type === "File" && size <= largestRecord ? fs.readFileString(path) : Effect.undefined
    )
  )

/**
 * Replaces a file in one step, with the one that `create` makes at `temporary`. A link at either path is not followed.
 * `check` runs before a blocked rename is tried again.
 */
export const replaceFile = (
  fs: FileSystem,
  path: string,
  temporary: string,
  create: Effect.Effect<void, PlatformError>,
  check?: Effect.Effect<void, PlatformError>
): Effect.Effect<void, PlatformError> => {
  const clear = fs.remove(temporary, { force: true })
  return clear.pipe(
    Effect.andThen(create),
    Effect.andThen(retryWhileBlocked(fs.rename(temporary, path), { check })),
    Effect.onError(() => Effect.ignore(clear)),
    Effect.uninterruptible
  )
}

export const replaceRecord = (
  fs: FileSystem,
  path: string,
  text: string,
  temporary: string,
  check?: Effect.Effect<void, PlatformError>
): Effect.Effect<void, PlatformError> =>
  replaceFile(fs, path, temporary, fs.writeFileString(temporary, text, { flag: "wx" }), check)
