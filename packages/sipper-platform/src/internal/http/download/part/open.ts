// The two ways to begin at a destination: under its lock, or as a small file that takes the lock only if it must.
import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import { type PlatformError, systemError } from "effect/PlatformError"
import type * as Scope from "effect/Scope"
import { makeFolder } from "../../../shared/folder.ts"
import { isNotFound } from "../../../shared/notFound.ts"
import { openPart, type PartOptions } from "./file.ts"
import { acquireLock, type Lock } from "./lock/lock.ts"
import type { Names } from "./names.ts"
import { SmallFile } from "./smallFile.ts"
import { saveWhole } from "./wholeFile.ts"

/** Whatever else goes wrong here, the download meets it again on its way to the lock, and reports it there. */
const isAbsent = (fs: FileSystem, path: string): Effect.Effect<boolean> =>
  Effect.match(fs.access(path), { onSuccess: () => false, onFailure: isNotFound })

/** Whether no other download is at work on the destination, or has left bytes for it. */
export const isVacant = (fs: FileSystem, { lock, part }: Names): Effect.Effect<boolean> =>
  Effect.flatMap(isAbsent(fs, lock), (hasNoLock) => (hasNoLock ? isAbsent(fs, part) : Effect.succeed(false)))

export const lockIn = (
  fs: FileSystem,
  names: Names,
  onWait: Effect.Effect<void, PlatformError>
): Effect.Effect<Lock, PlatformError, Scope.Scope> =>
  Effect.andThen(makeFolder(fs, names.folder), acquireLock(fs, names.lock, onWait))

/** Says that a download which began without the lock must begin again, and wait for it. Users never see it. */
export const overtaken: PlatformError = /* @__PURE__ */ systemError({
  _tag: "Busy",
  module: "Http",
  method: "downloadFile"
})

/** `isStillWanted` runs once the lock is taken, since another download may have brought the file by then. */
export const startUnlocked = (
  fs: FileSystem,
  options: Omit<PartOptions, "lock">,
  scope: Scope.Scope,
  isStillWanted: () => Effect.Effect<boolean, PlatformError>
): SmallFile =>
  new SmallFile({
    scope,
    saveWhole: (bytes, beforeRename) => saveWhole(fs, options, bytes, beforeRename),
    openPart: () =>
      Effect.gen(function* () {
        const lock = yield* lockIn(fs, options.names, Effect.fail(overtaken))
        const part = (yield* isStillWanted()) ? yield* openPart(fs, { ...options, lock }) : undefined
        return part && part.existing === undefined ? part : yield* overtaken
      })
  })
