// The draft, `<path>.part.new`, is the temporary file of a small download, and stands in for the lock while that lasts.
//
// Only one download can create it. That one then looks for a lock, and a download that has taken the lock then looks for a
// draft, so at least one of the two sees the other. A draft names no process and has no heartbeat. Instead it is short-lived:
// its holder takes the real lock after a second, and one that has not changed for two seconds is taken for a dead process's.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { FileSystem } from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import * as Scope from "effect/Scope"
import { retryWhileBlocked } from "../../../../shared/blocked.ts"
import { hasSameInode, identityOf } from "../../../../shared/fileIdentity.ts"
import { ifSupported } from "../../../../shared/flusher.ts"
import { makeFolder } from "../../../../shared/folder.ts"
import { ifPresent, isNotFound } from "../../../../shared/notFound.ts"
import { replaceFile } from "../io.ts"
import type { Names } from "../names.ts"

export const draftMillis = 1000
const abandonedMillis = 2 * draftMillis

export interface Draft {
  /** Writes the bytes, flushes them and puts them at `path`. It gives `false` if the draft is too old to be relied on. */
  readonly commit: (bytes: Uint8Array, path: string) => Effect.Effect<boolean, PlatformError>
  readonly remove: Effect.Effect<void>
}

/**
 * If the process was frozen for seconds just before its rename, the draft may have been another download's by then. So after
 * a late rename, the bytes are put in place once more, from a name that nobody else has.
 */
const writeAgain = (fs: FileSystem, { folder }: Names, path: string, bytes: Uint8Array, mode: number | undefined) => {
  const temporary = `${folder}/.sipper-${crypto.randomUUID()}`
  const write = Effect.flatMap(fs.open(temporary, { flag: "wx", mode }), (file) =>
    Effect.andThen(file.writeAll(bytes), ifSupported(file.sync))
  )
  return replaceFile(fs, path, temporary, Effect.scoped(write))
}

/**
 * Creates the draft, which is removed when the scope ends. It gives `undefined` if another download is at work on the
 * path, or has left something there.
 */
export const createDraft = /* @__PURE__ */ Effect.fnUntraced(function* (
  fs: FileSystem,
  names: Names,
  mode: number | undefined
): Effect.fn.Return<Draft | undefined, never, Scope.Scope> {
  const { draft, folder, lock, part } = names
  const createdAt = performance.now()
  const scope = Scope.makeUnsafe()
  const create = Scope.provide(fs.open(draft, { flag: "wx", mode }), scope)
  const file = yield* create.pipe(
    Effect.catchIf(isNotFound, () => Effect.andThen(makeFolder(fs, folder), create)),
    // Whatever the error, the download meets it again on its way to the lock, and reports it there.
    Effect.orElseSucceed(() => undefined)
  )
  if (file === undefined) return undefined

  // Nobody takes away a draft that is young, so only an old one is looked up.
  const isYoung = (): boolean => performance.now() - createdAt < draftMillis
  const isOwn = Effect.suspend(() =>
    isYoung() ? Effect.succeed(true) : Effect.zipWith(file.stat, fs.lstat(draft), hasSameInode)
  )
  let isGone = false
  const close = Effect.suspend(() => ((isGone = true), Scope.close(scope, Exit.void)))
  const unlink = Effect.ignore(fs.remove(draft))
  const remove = Effect.suspend(() =>
    isGone ? Effect.void : Effect.flatMap(Effect.ensuring(isOwn, close), (own) => (own ? unlink : Effect.void))
  ).pipe(Effect.ignore, Effect.uninterruptible)
  yield* Effect.addFinalizer(() => remove)

  const isAbsent = (path: string) => Effect.match(fs.lstat(path), { onSuccess: () => false, onFailure: isNotFound })
  if (!(yield* isAbsent(lock)) || !(yield* isAbsent(part))) return yield* Effect.as(remove, undefined)

  // A draft that is still blocked when it grows old is given up, and the download goes on under the lock.
  const rename = (path: string) =>
    Effect.suspend(() => (isYoung() ? Effect.as(fs.rename(draft, path), true) : Effect.succeed(false)))
  // Once the draft is closed, only its age shows that nobody has taken its name.
  const unlinkClosed = Effect.suspend(() => (performance.now() - createdAt < abandonedMillis ? unlink : Effect.void))

  const commit = (bytes: Uint8Array, path: string) =>
    Effect.uninterruptibleMask((restore) =>
      Effect.gen(function* () {
        yield* file.writeAll(bytes)
        yield* ifSupported(file.sync)
        if (!isYoung()) return false
        yield* close
        const isRenamed = yield* ifPresent(retryWhileBlocked(rename(path), { restore })).pipe(
          Effect.onError(() => unlinkClosed)
        )
        if (isRenamed === false) yield* unlinkClosed
        if (isRenamed && !isYoung()) yield* writeAgain(fs, names, path, bytes, mode)
        return isRenamed === true
      })
    )
  return { commit, remove }
}, Effect.uninterruptible)

/**
 * Gives an effect that waits while another download has the draft. It succeeds with `true` if the draft is abandoned, and
 * remembers how long it has watched it.
 */
export const watchDraft = (
  fs: FileSystem,
  { draft }: Names,
  onWait: Effect.Effect<void>
): Effect.Effect<boolean, PlatformError> => {
  let seen: { readonly identity: string | undefined; readonly since: number } | undefined
  return Effect.gen(function* () {
    while (true) {
      const identity = identityOf(yield* ifPresent(fs.lstat(draft)))
      if (identity === undefined) return false
      if (identity !== seen?.identity) seen = { identity, since: performance.now() }
      if (performance.now() - seen.since > abandonedMillis) return true
      yield* onWait
      yield* Effect.sleep(25)
    }
  })
}
