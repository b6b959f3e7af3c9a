import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import { Path } from "effect/Path"
import * as Semaphore from "effect/Semaphore"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { type Io, runIo } from "../errors.ts"
import { closeFolder, copyLink, copyTreeFile, openFolder } from "./entry.ts"
import { concurrency, type PlannedEntry, planTree } from "./plan.ts"

const plannedBytes = ({ info }: PlannedEntry): number => (info.type === "File" ? Number(info.size) : 0)

const each = <R>(entries: ReadonlyArray<PlannedEntry>, f: (entry: PlannedEntry) => Io<void, R>): Io<void, R> =>
  Effect.forEach(entries, f, { concurrency, discard: true })

export const copyTree = (
  from: string,
  to: string,
  sender: Sender<Progress>
): Io<{ files: number; size: number }, FileSystem | Path> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    const paths = yield* Path
    const { leaves, levels } = yield* planTree(from, to)
    const total = leaves.reduce((sum, leaf) => sum + plannedBytes(leaf), 0)
    const copied = { files: 0, size: 0 }

    let completed = 0
    // Files are copied side by side. One send at a time keeps their events from overtaking each other.
    const lock = yield* Semaphore.make(1)
    const advance = (bytes: number, message: string): Effect.Effect<void> =>
      lock.withPermit(
        Effect.suspend(() => sender.send({ completed: (completed += bytes), total, unit: "bytes", message }))
      )

    const copyLeaf = Effect.fnUntraced(function* (leaf: PlannedEntry) {
      // A file counts for its planned size even if it has changed since, so that the total holds.
      let left = plannedBytes(leaf)
      if (leaf.info.type === "File") {
        const size = yield* copyTreeFile(fs, leaf, (bytes) => {
          if (bytes >= left) return Effect.void
          left -= bytes
          return advance(bytes, leaf.name)
        })
        copied.files += 1
        copied.size += size
      } else {
        yield* copyLink(fs, leaf)
      }
      yield* advance(left, leaf.name)
    })

    yield* sender.send({ completed, total, unit: "bytes" })
    yield* runIo({ method: "copyTree", path: to }, fs.makeDirectory(paths.dirname(to), { recursive: true }))
    for (const level of levels) yield* each(level, (folder) => openFolder(fs, folder))
    yield* each(leaves, copyLeaf)
    // Last, since filling a folder changes its time, and from the bottom up, since a folder's mode can forbid entering it.
    for (const level of levels.toReversed()) yield* each(level, (folder) => closeFolder(fs, folder))
    return copied
  })
