// The draft, `<path>.part.new`, is the temporary file of a small download, and stands in for the lock while that lasts.
//
// Only one download can create it. That one then looks for a lock, and a download that has taken the lock then looks for a
// draft, so at least one of the two sees the other. A draft names no process and has no heartbeat. Instead it is short-lived:
// its holder takes the real lock after a second, and one that has not changed for two seconds is taken for a dead process's.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import type { PlatformError } from "effect/PlatformError"
import * as Scope from "effect/Scope"
import { ifSupported } from "../../../../shared/flusher.ts"
import { ifPresent, isNotFound } from "../../../../shared/notFound.ts"
import { identityOf } from "../io.ts"
import { makeFolder, type Names } from "../names.ts"

export const draftMillis = 1000
const abandonedMillis = 2 * draftMillis

export interface Draft {
  /** Writes the bytes, flushes them and puts them at `path`. It gives `false` if the draft has been taken away. */
  readonly commit: (bytes: Uint8Array, path: string) => Effect.Effect<boolean, PlatformError>
  readonly remove: Effect.Effect<void>
}

/**
 * Creates the draft, which is removed when the scope ends. It gives `undefined` if another download is at work on the
 * path, or has left something there.
 */
export const createDraft = /* @__PURE__ */ Effect.fnUntraced(function* (
  fs: FileSystem,
  { draft, folder, lock, part }: Names,
  mode: number | undefined
): Effect.fn.Return<Draft | undefined, never, Scope.Scope> {
  const createdAt = performance.now()
  const scope = Scope.makeUnsafe()
  const create = Scope.provide(fs.open(draft, { flag: "wx", mode }), scope)
  const file = yield* create.pipe(
    Effect.catchIf(isNotFound, () => Effect.andThen(makeFolder(fs, folder), create)),
    // Whatever the error, the download meets it again on its way to the lock, and reports it there.
    Effect.orElseSucceed(() => undefined)
  )
  if (file === undefined) return undefined

  let isGone = false
  /** Closes the file, and tells whether the name is still its own. Nobody takes away a draft that is young. */
  const close = Effect.gen(function* () {
    const isYoung = performance.now() - createdAt < draftMillis
    const [own, found] = isYoung ? [] : [yield* file.stat, yield* ifPresent(fs.lstat(draft))]
    return (
      isYoung || (found !== undefined && Option.getOrUndefined(found.ino) === (own && Option.getOrUndefined(own.ino)))
    )
  }).pipe(Effect.ensuring(Effect.suspend(() => ((isGone = true), Scope.close(scope, Exit.void)))))
  const unlink = Effect.ignore(fs.remove(draft))
  const remove = Effect.suspend(() =>
    isGone ? Effect.void : Effect.ignore(Effect.flatMap(close, (isOwn) => (isOwn ? unlink : Effect.void)))
  ).pipe(Effect.uninterruptible)
  yield* Effect.addFinalizer(() => remove)

  const isAbsent = (path: string) => Effect.match(fs.lstat(path), { onSuccess: () => false, onFailure: isNotFound })
  if (!(yield* isAbsent(lock)) || !(yield* isAbsent(part))) return yield* Effect.as(remove, undefined)

  const commit = Effect.fnUntraced(function* (bytes: Uint8Array, path: string) {
    yield* file.writeAll(bytes)
    yield* ifSupported(file.sync)
    if (!(yield* close)) return false
    return yield* Effect.matchEffect(fs.rename(draft, path), {
      onSuccess: () => Effect.succeed(true),
      onFailure: (error) => (isNotFound(error) ? Effect.succeed(false) : Effect.andThen(unlink, Effect.fail(error)))
    })
  }, Effect.uninterruptible)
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
