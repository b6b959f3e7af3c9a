import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import type { Path } from "effect/Path"
import type { PlatformError } from "effect/PlatformError"
import { makeFolder } from "../../shared/folder.ts"
import { copyTimes, modeOf, ownerAll, setMode } from "../attributes.ts"
import { type Io, isCreated, requireKind, runIo } from "../errors.ts"
import type { DestinationGuard } from "./guard.ts"
import type { PlannedEntry } from "./planned.ts"

/** As private as its source, but its owner can fill it even if the source is read-only. */
const modeWhileFilled = ({ info }: PlannedEntry): number => modeOf(info) | ownerAll

export const makeRoot = (fs: FileSystem, paths: Path, root: PlannedEntry): Io<void> => {
  const { existing, to } = root
  if (existing) return Effect.void
  return runIo(
    to,
    Effect.andThen(makeFolder(fs, paths.dirname(to.path)), makeFolder(fs, to.path, modeWhileFilled(root)))
  )
}

/** Makes a folder below the root, or takes over the one that is there. */
export const openFolder = /* @__PURE__ */ Effect.fnUntraced(function* (
  fs: FileSystem,
  destination: DestinationGuard,
  folder: PlannedEntry
): Effect.fn.Return<void, PlatformError> {
  const { existing, parent, to } = folder
  if (parent === undefined) return
  const mode = modeWhileFilled(folder)
  yield* destination.check(parent)
  const isNew = existing === undefined && (yield* isCreated(runIo(to, fs.makeDirectory(to.path, { mode }))))
  const found = yield* Effect.flatMap(runIo(to, fs.lstat(to.path)), requireKind(to, "Directory"))
  destination.remember(folder, found)
  if (!isNew && modeOf(found) !== mode) yield* runIo(to, setMode(fs, to.path, mode))
})

/** Gives a filled folder its source's times and mode. A root that the caller made, such as /tmp, keeps its own. */
export const closeFolder = (fs: FileSystem, destination: DestinationGuard, folder: PlannedEntry): Io<void> => {
  const { existing, info, parent, to } = folder
  if (parent === undefined && existing !== undefined) return Effect.void
  return Effect.andThen(
    destination.check(folder),
    runIo(to, Effect.andThen(copyTimes(fs, to.path, info), setMode(fs, to.path, modeOf(info))))
  )
}
