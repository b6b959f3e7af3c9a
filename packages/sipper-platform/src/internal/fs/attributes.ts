import * as Effect from "effect/Effect"
import type { File, FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import { systemCode } from "../shared/systemCode.ts"
import type { Io } from "./errors.ts"

/** The mode of a file that is being written, until it gets its own. */
export const ownerOnly = 0o600

/** The same for a folder. */
export const ownerAll = 0o700

const setIdBits = 0o6000

/** A file's copy has a new owner, whose rights a set-user-ID or set-group-ID bit would hand to anyone who runs it. */
export const modeOf = (info: File.Info): number => info.mode & (info.type === "File" ? 0o7777 & ~setIdBits : 0o7777)

/** How a mount without modes or times, or an entry of another owner, refuses them. Any other code is a real failure. */
const refusals = ["EPERM", "EACCES", "EINVAL", "ENOTSUP", "EOPNOTSUPP", "ENOSYS"]

const ifAllowed = (change: Io<void>): Io<void> =>
  Effect.catchIf(
    change,
    (error) => refusals.includes(systemCode(error) ?? ""),
    () => Effect.void
  )

/** A new entry starts out closed to all whom its mode keeps out, so a refusal never leaves it more open than that. */
export const setMode = (fs: FileSystem, path: string, mode: number): Io<void> => ifAllowed(fs.chmod(path, mode))

/**
 * Node turns a `Date` into seconds in floating point and cuts that to microseconds, which can fall in the millisecond
 * before. Half a microsecond more prevents it. Whole seconds are exact already, and Node would take a negative
 * number, a time before 1970, for the present.
 */
const exactly = (time: Date): Date | number =>
  time.getTime() < 0 || time.getTime() % 1000 === 0 ? time : (time.getTime() + 0.0005) / 1000

export const copyTimes = (fs: FileSystem, path: string, { atime, mtime }: File.Info): Io<void> =>
  Option.isSome(mtime)
    ? ifAllowed(fs.utimes(path, exactly(Option.getOrElse(atime, () => mtime.value)), exactly(mtime.value)))
    : Effect.void

/** Only root may give a file away, but a member of the file's group can still keep the group. */
export const tryCopyOwner = (fs: FileSystem, path: string, { gid, uid }: File.Info): Effect.Effect<void> =>
  Option.isSome(uid) && Option.isSome(gid)
    ? fs.chown(path, uid.value, gid.value).pipe(
        Effect.catch(() => fs.chown(path, -1, gid.value)),
        Effect.ignore
      )
    : Effect.void
