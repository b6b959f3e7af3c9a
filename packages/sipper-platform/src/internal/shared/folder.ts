import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"

/**
 * Makes a folder and those above it, unless it exists. Windows refuses to make a drive's root with `EPERM` rather than
 * say that it is there, so an error counts only if there is no folder afterwards.
 */
export const makeFolder = (fs: FileSystem, path: string, mode?: number): Effect.Effect<void, PlatformError> =>
  Effect.catch(fs.makeDirectory(path, { recursive: true, mode }), (error) =>
    Effect.matchEffect(fs.stat(path), {
      onSuccess: ({ type }) => (type === "Directory" ? Effect.void : Effect.fail(error)),
      onFailure: () => Effect.fail(error)
    })
  )
