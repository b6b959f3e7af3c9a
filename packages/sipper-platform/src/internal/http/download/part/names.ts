import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import type { Path } from "effect/Path"
import type { PlatformError } from "effect/PlatformError"
import { makeFolder } from "../../../shared/folder.ts"
import { systemCode } from "../../../shared/systemCode.ts"
import { digestOf } from "../../../shared/digest.ts"

/** The paths that a download keeps beside its destination. */
export interface Names {
  readonly folder: string
  /** What comes before a name in that folder. */
  readonly prefix: string
  readonly part: string
  readonly record: string
  readonly lock: string
  /** A temporary name for a new part or record. */
  readonly copy: string
  /** An earlier part, while a download that has started over has yet to prove better. */
  readonly kept: string
  /** What `"revalidate"` knows of the finished file. */
  readonly cacheRecord: string
  /** A temporary name for that. It is not `copy`, since a small file holds no lock. */
  readonly nextCacheRecord: string
}

export const isNameTooLong = (error: PlatformError): boolean => systemCode(error) === "ENAMETOOLONG"

/**
 * Whether the file system can have this name. The limit is 255 bytes on most, 255 UTF-16 units on Apple's and Microsoft's
 * and 143 bytes on eCryptfs, so the file system is asked, which takes a folder. Windows has no error of its own for it.
 */
const fits = (fs: FileSystem, folder: string, prefix: string, name: string): Effect.Effect<boolean, PlatformError> =>
  name.length > 255 || name.length <= 143 / 3 || new TextEncoder().encode(name).length <= 143
    ? Effect.succeed(name.length <= 255)
    : Effect.andThen(
        makeFolder(fs, folder),
        Effect.match(fs.lstat(prefix + name), { onSuccess: () => true, onFailure: (error) => !isNameTooLong(error) })
      )

/** A name that leaves no room for the suffixes is cut, and gains its hash. */
export const namesFor = (fs: FileSystem, paths: Path, destination: string): Effect.Effect<Names, PlatformError> => {
  const name = paths.basename(destination)
  const [folder, prefix] = [paths.dirname(destination), destination.slice(0, -name.length)]
  return Effect.map(fits(fs, folder, prefix, `${name}.part.lock`), (hasRoom) => {
    const stem = hasRoom ? name : `${Array.from(name).slice(0, 24).join("")}-${digestOf(name).slice(0, 32)}`
    const part = `${prefix}${stem}.part`
    return {
      folder,
      prefix,
      part,
      record: `${part}.json`,
      lock: `${part}.lock`,
      copy: `${part}.copy`,
      kept: `${part}.kept`,
      cacheRecord: `${prefix}.${stem}.sipper`,
      nextCacheRecord: `${part}.next`
    }
  })
}
