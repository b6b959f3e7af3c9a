import * as Effect from "effect/Effect"
import { type File, FileSystem } from "effect/FileSystem"
import { Path } from "effect/Path"
import { ifPresent } from "../../shared/notFound.ts"
import { within } from "../../shared/paths.ts"
import { badArgument, failure, type Io, runIo, wrongKind } from "../errors.ts"
import { type SourceGuard, unlessGone } from "./guard.ts"
import { identify } from "./identity.ts"
import type { CountEntries } from "./listingProgress.ts"
import { at, concurrency, type PlannedEntry } from "./planned.ts"

export interface Plan {
  readonly root: PlannedEntry
  /** The folders by depth, from the root down. */
  readonly levels: ReadonlyArray<ReadonlyArray<PlannedEntry>>
  /** What each folder holds. */
  readonly children: ReadonlyMap<PlannedEntry, ReadonlyArray<PlannedEntry>>
  /** The paths that have vanished, or are not files, folders or links. */
  readonly skipped: ReadonlyArray<string>
}

export interface PlanOptions {
  readonly filter: (path: string) => boolean
  readonly source: SourceGuard
  readonly count: CountEntries
}

export const isLeaf = (info: File.Info): boolean => info.type === "File" || info.type === "SymbolicLink"

/** The identity of the folder at `path` or of the nearest one above it that exists, and the names that lead down from it. */
const findNearest = (fs: FileSystem, paths: Path, path: string): Io<{ id: string; missing: Array<string> }> =>
  Effect.gen(function* () {
    const missing: Array<string> = []
    for (let current = path; ; current = paths.dirname(current)) {
      const stat = runIo(at(path), fs.stat(current))
      const name = paths.basename(current)
      // Where a missing folder's `..` leads is unknown until it is created, so that path stays an error.
      const info = yield* current === paths.dirname(current) || name === ".." ? stat : ifPresent(stat)
      if (info) return { id: yield* identify(fs, at(current), info), missing }
      if (name !== ".") missing.unshift(name)
    }
  })

/** Bytes that are not UTF-8 are listed as U+FFFD. Such a name finds nothing, or an entry that really has that character. */
const mayBeMisread = (name: string): boolean => name.includes("\uFFFD")

const notUtf8 = (path: string): Io<never> => failure(at(path), "InvalidData", "the name is not valid UTF-8")

/** Lists what to copy, and refuses a copy that cannot succeed. It changes nothing. */
export const planTree = (
  from: string,
  to: string,
  { count, filter, source }: PlanOptions
): Io<Plan, FileSystem | Path> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    const paths = yield* Path
    const root: PlannedEntry = {
      name: "",
      parent: undefined,
      from: at(from),
      to: at(to),
      info: yield* runIo(at(from), fs.stat(from)),
      existing: yield* ifPresent(runIo(at(to), fs.stat(to)))
    }
    const sourceId = yield* identify(fs, root.from, root.info)
    const nearest = yield* findNearest(fs, paths, to)
    const intoItself = badArgument(root.to, `cannot copy the folder ${from} into itself, at ${to}`)
    const children = new Map<PlannedEntry, Array<PlannedEntry>>()
    const skipped: Array<string> = []

    const below = (folder: string, name: string): string => (folder === "" ? name : within(paths, folder, name))
    const readNames = ({ from }: PlannedEntry) => unlessGone(runIo(from, fs.readDirectory(from.path)))

    /** Whether the destination is this folder, or will be made below it at a path that the filter accepts. */
    const holdsDestination = (folder: PlannedEntry): Io<boolean> =>
      Effect.map(identify(fs, folder.from, folder.info), (id) => {
        let path = folder.name
        return id === nearest.id && nearest.missing.every((name) => filter((path = below(path, name))))
      })

    const list = Effect.fnUntraced(function* (folder: PlannedEntry) {
      const all = (yield* source.has(folder)) ? yield* readNames(folder) : undefined
      yield* count(0)
      if (all === undefined) {
        yield* source.checkRoot
        skipped.push(folder.name)
        return []
      }
      if (yield* holdsDestination(folder)) return yield* intoItself
      if (folder.existing) {
        // A link in a folder's place is refused too: it would lead the copy out of the destination.
        if (folder.existing.type !== "Directory") return yield* wrongKind(folder.to, folder.existing.type, "Directory")
        // Copying a/b to a puts a/b/b on a/b.
        if ((yield* identify(fs, folder.to, folder.existing)) === sourceId) return yield* intoItself
      }
      // A folder that changes while it is read can list a name twice.
      const names = new Set<string>()
      for (const name of all) {
        const isWanted: unknown = filter(below(folder.name, name))
        // A promise would pass for `true`, and the copy would take what it was to leave out.
        if (isWanted instanceof Promise || Effect.isEffect(isWanted)) {
          return yield* badArgument(root.to, "filter must return a boolean, and cannot be async")
        }
        if (!isWanted) continue
        if (names.has(name) && mayBeMisread(name)) return yield* notUtf8(within(paths, folder.from.path, name))
        names.add(name)
      }
      children.set(folder, [])
      return Array.from(names, (name) => ({ parent: folder, base: name }))
    })

    const inspect = Effect.fnUntraced(function* ({ base, parent }: { parent: PlannedEntry; base: string }) {
      const name = below(parent.name, base)
      const from = at(within(paths, parent.from.path, base))
      const to = at(within(paths, parent.to.path, base))
      const info = yield* unlessGone(runIo(from, fs.lstat(from.path)))
      yield* count(1)
      // A name that has vanished is no longer listed.
      if (!info && mayBeMisread(base) && (yield* readNames(parent))?.includes(base)) return yield* notUtf8(from.path)
      if (!info || !(isLeaf(info) || info.type === "Directory")) return void skipped.push(name)
      const existing = parent.existing && (yield* ifPresent(runIo(to, fs.lstat(to.path))))
      if (isLeaf(info) && existing && !isLeaf(existing)) return yield* wrongKind(to, existing.type, info.type)
      return { name, parent, from, to, info, existing }
    })

    const levels: Array<Array<PlannedEntry>> = []
    for (let level = [root]; level.length > 0;) {
      const found = (yield* Effect.forEach(level, list, { concurrency })).flat()
      levels.push(level.filter((folder) => children.has(folder)))
      level = []
      for (const entry of yield* Effect.forEach(found, inspect, { concurrency })) {
        if (entry === undefined) continue
        children.get(entry.parent)?.push(entry)
        if (!isLeaf(entry.info)) level.push(entry)
      }
    }
    return { root, levels, children, skipped }
  })
