import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import type { PlatformError } from "effect/PlatformError"
import * as Scope from "effect/Scope"
import type * as Stream from "effect/Stream"
import type { Chunks } from "../../chunks.ts"
import type { FileVersion, ResumePoint } from "../resume.ts"
import { type Appender, makeAppender } from "./appender.ts"
import { acquireLock, busy } from "./lock.ts"
import { decodeRecord, encodeRecord } from "./record.ts"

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
  readonly write: (chunks: Chunks) => Effect.Effect<void, PlatformError>
  readonly discard: Effect.Effect<void, PlatformError>
  /** Flushes the part and puts it at `path`, if it is still the file that was written, with `size` bytes. */
  readonly commit: (size: number) => Effect.Effect<void, PlatformError>
}

const largestRecord = 64 * 1024

/** When the scope ends, the part stays only if a later run can resume it. `mode` is that of the file to replace. */
export const openPart = /* @__PURE__ */ Effect.fnUntraced(function* (
  fs: FileSystem,
  path: string,
  requestDigest: string,
  mode: number | undefined
): Effect.fn.Return<PartFile, PlatformError, Scope.Scope> {
  const part = `${path}.part`
  const record = `${part}.json`
  const copy = `${part}.copy`
  const lock = yield* acquireLock(fs, `${part}.lock`)

  const findExisting = Effect.gen(function* () {
    const [partInfo, recordInfo] = [yield* fs.lstat(part), yield* fs.lstat(record)]
    if (partInfo.type !== "File" || recordInfo.type !== "File" || recordInfo.size > largestRecord) return undefined
    const version = decodeRecord(yield* fs.readFileString(record), requestDigest)
    if (version === undefined) return undefined
    if (lock.tookOver) {
      // The last holder may wake and write through the descriptor that it has open, so go on in a copy.
      yield* fs.remove(copy, { force: true })
      yield* fs.copyFile(part, copy)
      yield* fs.rename(copy, part)
    }
    const size = Number((yield* fs.stat(part)).size)
    if (size === 0 || size > (version.size ?? size)) return undefined
    return { version, offset: size, bytes: fs.stream(part, { bytesToRead: size, chunkSize: 1024 * 1024 }) }
  })
  const existing = yield* findExisting.pipe(
    Effect.orElseSucceed(() => undefined),
    Effect.uninterruptible
  )

  let resumable = existing !== undefined
  let empty = existing === undefined
  let opened: { readonly appender: Appender; readonly scope: Scope.Closeable } | undefined

  const close = Effect.suspend(() => {
    const scope = opened?.scope
    opened = undefined
    return scope === undefined ? Effect.void : Scope.close(scope, Exit.void)
  })
  const open = Effect.fnUntraced(function* (flag: "a" | "ax") {
    const scope = yield* Scope.make()
    const file = yield* Scope.provide(fs.open(part, { flag, mode }), scope)
    opened = { appender: makeAppender(file, scope, () => (resumable = false)), scope }
    return opened.appender
  })
  const appender = Effect.suspend(() => (opened === undefined ? open("a") : Effect.succeed(opened.appender)))

  const discard = Effect.gen(function* () {
    resumable = false
    yield* close
    yield* lock.check
    for (const name of [record, part, copy]) yield* fs.remove(name, { force: true })
  })
  yield* Effect.addFinalizer(() =>
    Effect.andThen(close, () => (resumable && !empty ? Effect.void : Effect.ignore(discard)))
  )
  if (existing !== undefined) yield* Effect.uninterruptible(appender)

  const startOver = Effect.fnUntraced(function* (version: FileVersion | undefined) {
    yield* discard
    yield* open("ax")
    if (version !== undefined) yield* fs.writeFileString(record, encodeRecord(requestDigest, version), { flag: "wx" })
    resumable = version !== undefined
    empty = true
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
      resumable = false
      return yield* busy("something else changed the part during the download")
    }
    yield* close
    yield* fs.rename(part, path)
    resumable = false
  })

  // These are uninterruptible because an interrupted system call would still run, after the file is closed and the
  // lock is gone.
  return {
    existing,
    startOver: (version) => Effect.uninterruptible(startOver(version)),
    write: (chunks) => Effect.uninterruptible(write(chunks)),
    discard: Effect.uninterruptible(discard),
    commit: (size) => Effect.uninterruptible(commit(size))
  }
})
