// Saves a file that has arrived whole: under a name that nobody else uses, flushed, and then renamed. That needs no lock.
//
// The temporary name holds a claim, so that a later download can tell that a killed process left it.
import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import type { PlatformError } from "effect/PlatformError"
import { retryWhileBlocked } from "../../../shared/blocked.ts"
import { ifSupported } from "../../../shared/flusher.ts"
import { makeFolder } from "../../../shared/folder.ts"
import { isNotFound } from "../../../shared/notFound.ts"
import type { BeforeRename, PartOptions } from "./file.ts"
import { type Claimant, claimantOf, isDead, newClaim, thisProcess } from "./lock/claim.ts"
import type { Names } from "./names.ts"

/** `undefined` for a name that is not a temporary file's. */
const makerOf = (name: string): Claimant | undefined => {
  const claim = /^\.sipper-(.+)\.new$/.exec(name)?.[1]
  const maker = claim === undefined ? undefined : claimantOf(claim)
  return maker?.machine ? maker : undefined
}

/** A process elsewhere cannot be looked up, but no flush of a small file takes this long. */
const abandonedMillis = 60 * 60_000

/** A folder is listed at most once in this time, however many files go into it. */
const sweepMillis = 60_000

let swept = { since: -Infinity, folders: /* @__PURE__ */ new Set<string>() }

/** Says whether the folder is to be swept now, and notes that it has been. */
const takeSweep = (folder: string): boolean => {
  if (performance.now() - swept.since > sweepMillis) swept = { since: performance.now(), folders: new Set() }
  if (swept.folders.has(folder)) return false
  swept.folders.add(folder)
  return true
}

/** Removes the temporary files that killed processes have left in the folder. */
const sweep = /* @__PURE__ */ Effect.fnUntraced(function* (fs: FileSystem, { folder, prefix }: Names, self: Claimant) {
  for (const name of yield* fs.readDirectory(folder)) {
    const maker = makerOf(name)
    if (maker === undefined) continue
    const isOld = Effect.map(fs.lstat(prefix + name), ({ mtime }) =>
      Option.exists(mtime, (time) => Date.now() - time.getTime() > abandonedMillis)
    )
    const isLeft = (yield* isDead(fs, self, maker)) || (yield* Effect.orElseSucceed(isOld, () => false))
    if (isLeft) yield* Effect.ignore(fs.remove(prefix + name))
  }
})

export const saveWhole = (
  fs: FileSystem,
  { mode, names, path }: Pick<PartOptions, "mode" | "names" | "path">,
  bytes: Uint8Array,
  beforeRename: BeforeRename | undefined
): Effect.Effect<void, PlatformError> =>
  Effect.flatMap(thisProcess(fs), (self) => {
    const temporary = `${names.prefix}.sipper-${newClaim(self)}.new`
    const create = fs.open(temporary, { flag: "wx", mode })
    const write = Effect.flatMap(
      Effect.catchIf(create, isNotFound, () => Effect.andThen(makeFolder(fs, names.folder), create)),
      (file) => Effect.andThen(file.writeAll(bytes), ifSupported(file.sync))
    )
    const written = beforeRename ? Effect.andThen(Effect.scoped(write), beforeRename(temporary)) : Effect.scoped(write)
    // An interrupted system call would still run, after the file has been removed.
    const save = Effect.uninterruptibleMask((restore) =>
      Effect.onError(Effect.andThen(written, retryWhileBlocked(fs.rename(temporary, path), { restore })), () =>
        Effect.ignore(fs.remove(temporary))
      )
    )
    return takeSweep(names.folder) ? Effect.andThen(Effect.ignore(sweep(fs, names, self)), save) : save
  })
