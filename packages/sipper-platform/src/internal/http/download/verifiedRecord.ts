// What `ifExists: "keep"` stores of a file that has had its checksum. The record is an empty file in `.sipper/<name>/`, beside
// the file, and its name says everything. So one system call reads it, and it cannot be half written.
import * as Effect from "effect/Effect"
import type { File, FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import type { Path } from "effect/Path"
import type { PlatformError } from "effect/PlatformError"
import { inRealTime } from "../../shared/realTime.ts"
import type { Checksum } from "../checksum.ts"
import type { PartFile } from "./part/file.ts"

/** The folder for the record of the file at `path`. */
export const recordFolder = (paths: Path, path: string): string => {
  const name = paths.basename(path)
  return `${path.slice(0, -name.length)}.sipper/${name}`
}

const timeOf = ({ mtime }: File.Info): number | undefined => Option.getOrUndefined(mtime)?.getTime()

/** A digest is cut to 64 digits, so that the name fits any file system. */
const recordName = (info: File.Info, { algorithm, hex }: Checksum): string =>
  `v1_${info.size}_${timeOf(info)}_${Option.getOrUndefined(info.ino) ?? ""}_${algorithm}_${hex.slice(0, 64)}`

const isRecordName = (name: string): boolean => /^v1_\d+_-?\d+_\d*_[a-z\d]+_[\da-f]+$/.test(name)

/** A file system's clock moves in ticks of up to 16 ms, or of up to 2 s where it has only whole seconds. */
const [fineTick, coarseTick] = [20, 2000]

/** Whether a write from now on would give the file another time. Within its own tick, an edit leaves no trace. */
const isSettled = (info: File.Info): boolean => {
  const time = timeOf(info)
  return time !== undefined && Math.abs(Date.now() - time) > (time % 1000 === 0 ? coarseTick : fineTick)
}

/** Waits out the tick of a file that was just written, unless that takes long. */
export const settle = (info: File.Info): Effect.Effect<boolean> =>
  isSettled(info) ? Effect.succeed(true) : Effect.map(inRealTime(Effect.sleep(fineTick + 5)), () => isSettled(info))

/** Settles a file of our own with no wait, by moving its time back a tick. The time ends in 5 ms, and so is no whole second. */
const backdate = (fs: FileSystem, path: string): Effect.Effect<File.Info | undefined> =>
  Effect.suspend(() => {
    const time = new Date(Math.floor(Date.now() / 10) * 10 - fineTick - 5)
    return Effect.match(Effect.andThen(fs.utimes(path, time, time), fs.stat(path)), {
      onSuccess: (info) => (isSettled(info) ? info : undefined),
      onFailure: () => undefined
    })
  })

export const hasRecord = (
  fs: FileSystem,
  folder: string,
  info: File.Info,
  checksum: Checksum
): Effect.Effect<boolean> => Effect.isSuccess(fs.access(`${folder}/${recordName(info, checksum)}`))

export const removeRecord = (
  fs: FileSystem,
  folder: string,
  info: File.Info,
  checksum: Checksum
): Effect.Effect<void> => Effect.ignore(fs.remove(`${folder}/${recordName(info, checksum)}`))

/** Replaces the file's records. It cannot fail: without a record, the next run only reads the file again. */
export const writeRecord = (
  fs: FileSystem,
  folder: string,
  info: File.Info,
  checksum: Checksum
): Effect.Effect<void> => {
  const removeOlder = Effect.flatMap(fs.readDirectory(folder), (names) =>
    Effect.forEach(names.filter(isRecordName), (name) => fs.remove(`${folder}/${name}`, { force: true }))
  )
  return fs.makeDirectory(folder).pipe(
    Effect.catch(({ reason }) =>
      reason._tag === "AlreadyExists" ? removeOlder : fs.makeDirectory(folder, { recursive: true })
    ),
    Effect.andThen(Effect.scoped(fs.open(`${folder}/${recordName(info, checksum)}`, { flag: "wx" }))),
    Effect.ignore,
    Effect.uninterruptible
  )
}

/** The file is looked at before its rename, since another download's may be at the destination right after. */
export const commitAndRecord = (
  fs: FileSystem,
  part: PartFile,
  folder: string,
  checksum: Checksum
): Effect.Effect<void, PlatformError> => {
  let written: File.Info | undefined
  return Effect.flatMap(
    part.commit((path) => Effect.map(backdate(fs, path), (info) => void (written = info))),
    () => (written ? writeRecord(fs, folder, written, checksum) : Effect.void)
  )
}
