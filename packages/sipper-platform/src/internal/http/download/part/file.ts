import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import type { PlatformError } from "effect/PlatformError"
import * as Scope from "effect/Scope"
import type * as Stream from "effect/Stream"
import { ifPresent } from "../../../shared/notFound.ts"
import type { Chunks } from "../../chunks.ts"
import type { ResumePoint } from "../resume.ts"
import { type FileVersion, isSameVersion } from "../version.ts"
import { type Appender, makeAppender } from "./appender.ts"
import { readRecord, replaceFile, replaceRecord } from "./io.ts"
import { busy, type Lock } from "./lock/lock.ts"
import type { Names } from "./names.ts"
import { decodeRecord, encodeRecord, type Owner, type Recorded } from "./record.ts"

/**
 * The part is `<path>.part`, where a download's bytes gather until they are renamed into place. Its record,
 * `<path>.part.json`, says which file they belong to. Both are used only under a lock.
 *
 * The record is removed before the part's bytes are, and written before new ones are. So whenever the process dies, a
 * record that decodes describes the bytes in the part.
 */
export interface PartFile {
  /** The bytes that an earlier run left, if they can be resumed. */
  readonly existing: (ResumePoint & { readonly bytes: Stream.Stream<Uint8Array, PlatformError> }) | undefined
  /** Empties the part, for the bytes of `version`. */
  readonly startOver: (version: FileVersion | undefined) => Effect.Effect<void, PlatformError>
  /** Makes the record true of the part once bytes of `version` are added to it. */
  readonly continueWith: (version: FileVersion | undefined) => Effect.Effect<void, PlatformError>
  readonly write: (chunks: Chunks) => Effect.Effect<void, PlatformError>
  /** Removes the part, unless it is still as an earlier run left it. */
  readonly discardIfChanged: Effect.Effect<void, PlatformError>
  /** Flushes the part and puts it at `path`, if it is still the file that was written, with `size` bytes. */
  readonly commit: (size: number) => Effect.Effect<void, PlatformError>
}

export interface PartOptions {
  readonly path: string
  readonly names: Names
  readonly lock: Lock
  readonly owner: Owner
  /** The mode of the file to replace. */
  readonly mode: number | undefined
  /** Sends a progress message before a long wait. */
  readonly announce: (message: string) => Effect.Effect<void>
}

/** What an earlier run left. An error here proves nothing about the part, so it fails and leaves the part alone. */
const findExisting = /* @__PURE__ */ Effect.fnUntraced(function* (
  fs: FileSystem,
  { announce, lock, names: { copy, part, record }, owner }: PartOptions
): Effect.fn.Return<(Recorded & { readonly offset: number }) | undefined, PlatformError> {
  const recorded = decodeRecord((yield* readRecord(fs, record)) ?? "", owner)
  if (recorded === undefined) return undefined
  if (lock.tookOver) {
    // The last holder may wake and write through the descriptor that it has open, so go on in a copy.
    yield* announce("copying the partial file")
    yield* replaceFile(fs, part, copy, fs.copyFile(part, copy)).pipe(
      Effect.andThen(lock.forgetLastHolder),
      Effect.uninterruptible
    )
  }
  const offset = Number((yield* fs.stat(part)).size)
  return offset === 0 || offset > (recorded.version.size ?? offset) ? undefined : { ...recorded, offset }
})

/** When the scope ends, a part that this run has changed stays only if a later run can resume it. */
export const openPart = /* @__PURE__ */ Effect.fnUntraced(function* (
  fs: FileSystem,
  options: PartOptions
): Effect.fn.Return<PartFile, PlatformError, Scope.Scope> {
  const { lock, mode, names, owner, path } = options
  const { copy, kept, part, record } = names
  const hadPart = (yield* ifPresent(fs.lstat(part)))?.type === "File"
  const existing = yield* hadPart ? findExisting(fs, options) : Effect.as(lock.forgetLastHolder, undefined)

  /** What the record on the disk says. Without one, the part cannot be resumed. */
  let recorded: Recorded | undefined = existing
  let changed = false
  let empty = existing === undefined
  /** The record of the part that is set aside. */
  let keptRecord: string | undefined
  let opened: { readonly appender: Appender; readonly scope: Scope.Closeable } | undefined

  const close = Effect.suspend(() => {
    const scope = opened?.scope
    opened = undefined
    return scope === undefined ? Effect.void : Scope.close(scope, Exit.void)
  })
  const open = Effect.fnUntraced(function* (flag: "a" | "ax") {
    const scope = yield* Scope.make()
    const file = yield* Scope.provide(fs.open(part, { flag, mode }), scope)
    opened = { appender: makeAppender(file, scope, () => (recorded = undefined)), scope }
    return opened.appender
  })
  const appender = Effect.suspend(() => (opened === undefined ? open("a") : Effect.succeed(opened.appender)))

  const discard = Effect.gen(function* () {
    recorded = undefined
    changed = true
    yield* close
    yield* lock.check
    for (const name of [record, part, copy]) yield* fs.remove(name, { force: true })
    yield* lock.forgetLastHolder
  })
  // The answer that starts the file over may be a page that says "link expired". The checksum will tell.
  const setAside = Effect.gen(function* () {
    const text = yield* readRecord(fs, record)
    yield* close
    yield* lock.check
    yield* fs.rename(part, kept)
    keptRecord = text
  })
  const putBack = Effect.gen(function* () {
    if (keptRecord === undefined) return
    yield* fs.rename(kept, part)
    yield* fs.writeFileString(record, keptRecord, { flag: "wx" })
  })
  const discardIfChanged = Effect.suspend(() => (changed ? discard : Effect.void))
  const tidy = Effect.gen(function* () {
    yield* close
    if (changed && !(recorded && !empty)) yield* Effect.andThen(discard, putBack)
    // A process that was killed may have left one too, but only beside a part.
    if (hadPart) yield* Effect.andThen(lock.check, fs.remove(kept, { force: true }))
  })
  yield* Effect.addFinalizer(() => Effect.ignore(tidy))
  if (existing !== undefined) yield* Effect.uninterruptible(appender)

  const startOver = Effect.fnUntraced(function* (version: FileVersion | undefined) {
    if (existing !== undefined && !changed && owner.checksum !== undefined) yield* setAside
    yield* discard
    yield* open("ax")
    if (version !== undefined) yield* fs.writeFileString(record, encodeRecord(owner, version), { flag: "wx" })
    recorded = version && { version, isForeign: false }
    empty = true
  })

  const continueWith = Effect.fnUntraced(function* (version: FileVersion | undefined) {
    changed = true
    if (recorded === undefined || version === undefined) return
    const restsOnChecksum = recorded.version.validator === undefined
    if (!recorded.isForeign && (restsOnChecksum || isSameVersion(recorded.version, version))) return
    // No validator vouches for all of these bytes, so a run without the checksum must not resume them.
    const joined = { ...version, validator: undefined }
    yield* lock.check
    yield* replaceRecord(fs, record, encodeRecord(owner, joined), copy)
    recorded = { version: joined, isForeign: false }
  })

  const write = (chunks: Chunks) =>
    Effect.flatMap(appender, (output) => {
      empty = false
      return output.write(chunks)
    })

  const commit = Effect.fnUntraced(function* (size: number) {
    const { flush, stat } = yield* appender
    yield* flush
    yield* lock.check
    // The lock does not keep out other programs, many of which use `.part` too, nor a download to the part's own path.
    const [written, found] = [yield* stat, yield* fs.lstat(part)]
    if (Number(written.size) !== size || Option.getOrUndefined(written.ino) !== Option.getOrUndefined(found.ino)) {
      recorded = undefined
      return yield* busy("something else changed the part during the download")
    }
    yield* close
    yield* fs.rename(part, path)
    if (recorded !== undefined) yield* Effect.ignore(fs.remove(record))
    changed = false
  })

  // These are uninterruptible because an interrupted system call would still run, after the file is closed and the
  // lock is gone.
  return {
    existing: existing && {
      ...existing,
      bytes: fs.stream(part, { bytesToRead: existing.offset, chunkSize: 1024 * 1024 })
    },
    continueWith: (version) => Effect.uninterruptible(continueWith(version)),
    startOver: (version) => Effect.uninterruptible(startOver(version)),
    write: (chunks) => Effect.uninterruptible(write(chunks)),
    discardIfChanged: Effect.uninterruptible(discardIfChanged),
    commit: (size) => Effect.uninterruptible(commit(size))
  }
})
