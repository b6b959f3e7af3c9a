import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import type { Path } from "effect/Path"
import { createAtomically } from "../atomic.ts"
import { copyTimes, modeOf, nativeCopyMatches } from "../attributes.ts"
import { copyContent } from "../copy.ts"
import { failure, type Io, runIo } from "../errors.ts"
import { chunkSize, openReader } from "../reader.ts"
import type { PlannedEntry } from "./plan.ts"

const ownerAll = 0o700

/** A destination that the caller made, such as /tmp, keeps its own mode and times. */
const isExistingRoot = (folder: PlannedEntry): boolean => folder.name === "" && folder.existing !== undefined

/** Makes a folder that is as private as its source, and that its owner can fill even if the source is read-only. */
export const openFolder = (fs: FileSystem, folder: PlannedEntry): Io<void> => {
  const { existing, info, to } = folder
  const mode = modeOf(info) | ownerAll
  if (existing === undefined) return runIo(to, fs.makeDirectory(to.path, { mode, recursive: folder.name === "" }))
  return isExistingRoot(folder) || modeOf(existing) === mode ? Effect.void : runIo(to, fs.chmod(to.path, mode))
}

export const closeFolder = (fs: FileSystem, folder: PlannedEntry): Io<void> => {
  const { info, to } = folder
  if (isExistingRoot(folder)) return Effect.void
  return runIo(to, Effect.andThen(copyTimes(fs, to.path, info), fs.chmod(to.path, modeOf(info))))
}

export const copyLink = (fs: FileSystem, { from, info, to }: PlannedEntry): Io<void, FileSystem | Path> =>
  Effect.flatMap(runIo(from, fs.readLink(from.path)), (link) =>
    // Bytes that are not UTF-8 are read as U+FFFD, which would point the copy somewhere else.
    link.includes("\uFFFD") && new TextEncoder().encode(link).length !== Number(info.size)
      ? failure(from, "InvalidData", "the link's target is not valid UTF-8")
      : createAtomically(to, to.path, (temporary) => runIo(to, fs.symlink(link, temporary)))
  )

/** Gives the number of bytes copied. */
export const copyTreeFile = (
  fs: FileSystem,
  { existing, from, info, to }: PlannedEntry,
  onBytes: (bytes: number) => Effect.Effect<void>
): Io<number, FileSystem | Path> => {
  // A flush costs more than a small copy, so it is spent only where a power cut could destroy an older file.
  const flush = existing !== undefined
  const inChunks = (path: string): Io<number, FileSystem> =>
    Effect.scoped(Effect.flatMap(openReader(from), (reader) => copyContent(to, reader, path, { onBytes, flush })))
  // `fs.copyFile` is one call instead of eight. Its error does not say which side failed, so after a failure the copy
  // is repeated in chunks.
  const inOneCall = (path: string): Io<number, FileSystem> =>
    runIo(to, Effect.andThen(fs.copyFile(from.path, path), fs.stat(path))).pipe(
      Effect.map((copy) => Number(copy.size)),
      Effect.catch(() => Effect.andThen(runIo(to, fs.remove(path, { force: true })), inChunks(path)))
    )
  const copy = Number(info.size) <= chunkSize && !flush && nativeCopyMatches(info) ? inOneCall : inChunks
  return createAtomically(to, to.path, (temporary) =>
    Effect.tap(copy(temporary), () => runIo(to, copyTimes(fs, temporary, info)))
  )
}
