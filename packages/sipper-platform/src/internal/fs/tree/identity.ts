import * as Effect from "effect/Effect"
import type { File, FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import { type Io, type Operation, runIo } from "../errors.ts"

/** `undefined` on a file system that does not number its entries. */
export const inodeOf = ({ dev, ino }: File.Info): string | undefined =>
  Option.isSome(ino) && ino.value !== 0n ? `${dev}:${ino.value}` : undefined

const birthOf = ({ birthtime }: File.Info): number | undefined => Option.getOrUndefined(birthtime)?.getTime()

/** Whether the two are known to be one entry. A deleted entry's number is soon used again, so its birth counts too. */
export const isSameEntry = (a: File.Info, b: File.Info): boolean =>
  a.type === b.type && inodeOf(a) !== undefined && inodeOf(a) === inodeOf(b) && birthOf(a) === birthOf(b)

/** Equal for two paths to one folder, whether they differ by a link, a mount or the case of a letter. */
export const identify = (fs: FileSystem, operation: Operation, info: File.Info): Io<string> => {
  const inode = inodeOf(info)
  return inode === undefined ? runIo(operation, fs.realPath(operation.path)) : Effect.succeed(inode)
}
