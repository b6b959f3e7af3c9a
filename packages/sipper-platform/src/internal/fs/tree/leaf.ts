// Copies the files and links of a tree. One that has vanished, or has become another kind of entry, is left alone.
import * as Effect from "effect/Effect"
import type { File, FileSystem } from "effect/FileSystem"
import type { Path } from "effect/Path"
import { systemCode } from "../../shared/systemCode.ts"
import { createAtomically } from "../atomic.ts"
import { copyTimes } from "../attributes.ts"
import { copyContent } from "../copy.ts"
import { failure, type Io, requireKind, runIo } from "../errors.ts"
import { openReader } from "../reader.ts"
import { isGone, type SourceGuard, unlessGone } from "./guard.ts"
import { inodeOf, isSameEntry } from "./identity.ts"
import type { PlannedEntry } from "./planned.ts"

/** What is at an entry's path now, if it is still of the kind that was listed. */
const lookAgain = (fs: FileSystem, { from, info }: PlannedEntry): Io<File.Info | undefined> =>
  unlessGone(Effect.flatMap(runIo(from, fs.lstat(from.path)), requireKind(from, info.type)))

/** Whether `found` is the listed entry, or one that has replaced it within the tree, as when an editor saves a file. */
const belongsToTree = (fs: FileSystem, source: SourceGuard, leaf: PlannedEntry, found: File.Info): Io<boolean> =>
  isSameEntry(found, leaf.info)
    ? Effect.succeed(true)
    : Effect.flatMap(lookAgain(fs, leaf), (now) =>
        now && leaf.parent && inodeOf(now) === inodeOf(found) ? source.has(leaf.parent) : Effect.succeed(false)
      )

/** Gives whether the link was copied. */
export const copyLink = (fs: FileSystem, source: SourceGuard, leaf: PlannedEntry): Io<boolean, FileSystem | Path> =>
  Effect.gen(function* () {
    const { from, to } = leaf
    const link = yield* Effect.catchIf(
      runIo(from, fs.readLink(from.path)),
      // `EINVAL` says that it is not a link.
      (error) => isGone(error) || systemCode(error) === "EINVAL",
      () => Effect.undefined
    )
    const info = yield* lookAgain(fs, leaf)
    if (link === undefined || info === undefined || !(yield* belongsToTree(fs, source, leaf, info))) return false
    // Bytes that are not UTF-8 are read as U+FFFD, which would point the copy somewhere else.
    if (link.includes("\uFFFD") && new TextEncoder().encode(link).length !== Number(info.size)) {
      return yield* failure(from, "InvalidData", "the link's target is not valid UTF-8")
    }
    yield* createAtomically(to, to.path, (temporary) => runIo(to, fs.symlink(link, temporary)))
    return true
  })

/**
 * Gives the number of bytes, or `undefined` if the file was not copied. `fs.copyFile` would take fewer calls, but it
 * follows a link, waits on a pipe, and does not say what it has read.
 */
export const copyTreeFile = (
  fs: FileSystem,
  source: SourceGuard,
  leaf: PlannedEntry,
  onBytes: (bytes: number) => Effect.Effect<void>
): Io<number | undefined, FileSystem | Path> =>
  Effect.gen(function* () {
    const { existing, from, to } = leaf
    const reader = yield* Effect.catchIf(
      openReader(from, { noFollow: true }),
      // `ENXIO` says that it is a socket.
      (error) => isGone(error) || systemCode(error) === "ENXIO",
      () => Effect.undefined
    )
    if (reader === undefined || !(yield* belongsToTree(fs, source, leaf, reader.info))) return undefined
    // A flush costs more than a small copy, so it is spent only where a power cut could destroy an older file.
    const flush = existing !== undefined
    return yield* createAtomically(to, to.path, (temporary) =>
      Effect.tap(copyContent(to, reader, temporary, { onBytes, flush }), () =>
        runIo(to, copyTimes(fs, temporary, reader.info))
      )
    )
  }).pipe(Effect.scoped)
