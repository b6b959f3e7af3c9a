import type { File } from "effect/FileSystem"
import * as Option from "effect/Option"

/** A text that changes when the file is replaced or written to. */
export const identityOf = (info: File.Info | undefined): string | undefined =>
  info && [info.size, Option.getOrUndefined(info.ino), Option.getOrUndefined(info.mtime)?.getTime()].join()

/** Whether the two have the same inode number. That holds for any two on a file system that has no such numbers. */
export const hasSameInode = (a: File.Info, b: File.Info): boolean =>
  Option.getOrUndefined(a.ino) === Option.getOrUndefined(b.ino)
