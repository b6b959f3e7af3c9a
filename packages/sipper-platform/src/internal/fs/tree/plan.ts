import * as Effect from "effect/Effect"
import { type File, FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import { Path } from "effect/Path"
import { ifPresent } from "../../shared/notFound.ts"
import { within } from "../../shared/paths.ts"
import { badArgument, type Io, type Operation, runIo, wrongKind } from "../errors.ts"

/** Enough calls in flight to keep Node's four file threads busy. */
export const concurrency = 16

export interface PlannedEntry {
  /** The path from the root, which is empty for the root itself. */
  readonly name: string
  readonly from: Operation
  readonly to: Operation
  readonly info: File.Info
  /** What the destination holds now. */
  readonly existing: File.Info | undefined
}

export interface Plan {
  /** The folders by depth, from the root down. */
  readonly levels: ReadonlyArray<ReadonlyArray<PlannedEntry>>
  /** The files and symbolic links. */
  readonly leaves: ReadonlyArray<PlannedEntry>
}

const at = (path: string): Operation => ({ method: "copyTree", path })

/** Equal for two paths to one folder, whether they differ by a link, a mount or the case of a letter. */
const identify = (fs: FileSystem, operation: Operation, info: File.Info): Io<string> =>
  Option.isSome(info.ino) && info.ino.value !== 0n
    ? Effect.succeed(`${info.dev}:${info.ino.value}`)
    : runIo(operation, fs.realPath(operation.path))

/** The identity of the folder at `path`, or of the nearest one above it that exists. */
const identifyNearest = (fs: FileSystem, paths: Path, path: string): Io<string> =>
  Effect.gen(function* () {
    for (let current = path; ; current = paths.dirname(current)) {
      const stat = runIo(at(path), fs.stat(current))
      // Where a missing folder's `..` leads is unknown until it is created, so that path stays an error.
      const isLast = current === paths.dirname(current) || paths.basename(current) === ".."
      const info = yield* isLast ? stat : ifPresent(stat)
      if (info) return yield* identify(fs, at(current), info)
    }
  })

/** Lists what to copy, and refuses a copy that cannot succeed. It changes nothing. */
export const planTree = (from: string, to: string): Io<Plan, FileSystem | Path> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    const paths = yield* Path
    if (to === "") return yield* badArgument(at(to), `the destination must name a folder, got ""`)

    const root: PlannedEntry = {
      name: "",
      from: at(from),
      to: at(to),
      info: yield* runIo(at(from), fs.stat(from)),
      existing: yield* ifPresent(runIo(at(to), fs.stat(to)))
    }
    if (root.info.type !== "Directory") return yield* wrongKind(root.from, root.info.type, "Directory")
    const sourceId = yield* identify(fs, root.from, root.info)
    const destinationId = yield* identifyNearest(fs, paths, to)
    const intoItself = badArgument(root.to, `cannot copy the folder ${from} into itself, at ${to}`)

    const list = Effect.fnUntraced(function* (folder: PlannedEntry) {
      if ((yield* identify(fs, folder.from, folder.info)) === destinationId) return yield* intoItself
      if (folder.existing) {
        // A link in a folder's place is refused too: it would lead the copy out of the destination.
        if (folder.existing.type !== "Directory") return yield* wrongKind(folder.to, folder.existing.type, "Directory")
        // Copying a/b to a puts a/b/b on a/b.
        if ((yield* identify(fs, folder.to, folder.existing)) === sourceId) return yield* intoItself
      }
      const names = yield* runIo(folder.from, fs.readDirectory(folder.from.path))
      return names.map((name) => ({ folder, name }))
    })

    const inspect = Effect.fnUntraced(function* ({ folder, name }: { folder: PlannedEntry; name: string }) {
      const from = at(within(paths, folder.from.path, name))
      const to = at(within(paths, folder.to.path, name))
      const info = yield* runIo(from, fs.lstat(from.path))
      const existing = folder.existing && (yield* ifPresent(runIo(to, fs.lstat(to.path))))
      if (info.type !== "Directory") {
        if (!isLeaf(info)) return yield* wrongKind(from, info.type, "File")
        if (existing && !isLeaf(existing)) return yield* wrongKind(to, existing.type, info.type)
      }
      return { name: folder === root ? name : within(paths, folder.name, name), from, to, info, existing }
    })

    const levels: Array<Array<PlannedEntry>> = []
    const leaves: Array<PlannedEntry> = []
    for (let level = [root]; level.length > 0;) {
      levels.push(level)
      const children = (yield* Effect.forEach(level, list, { concurrency })).flat()
      level = []
      for (const entry of yield* Effect.forEach(children, inspect, { concurrency })) {
        if (isLeaf(entry.info)) leaves.push(entry)
        else level.push(entry)
      }
    }
    return { levels, leaves }
  })

const isLeaf = (info: File.Info): boolean => info.type === "File" || info.type === "SymbolicLink"
