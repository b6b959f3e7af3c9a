// Keeps other processes off a download's path, by the draft if nothing else is there and otherwise by the lock.
import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import type * as Scope from "effect/Scope"
import { makeFolder } from "../../../shared/folder.ts"
import { createDraft, type Draft, watchDraft } from "./lock/draft.ts"
import { acquireLock, type Lock } from "./lock/lock.ts"
import type { Names } from "./names.ts"

export type Reservation =
  | { readonly _tag: "Draft"; readonly draft: Draft }
  | { readonly _tag: "Lock"; readonly lock: Lock }

/** Waits for the path, and keeps it until the scope ends. `mode` is the draft's. `announce` runs before each wait. */
export const reserve = /* @__PURE__ */ Effect.fnUntraced(function* (
  fs: FileSystem,
  names: Names,
  mode: number | undefined,
  announce: Effect.Effect<void>
): Effect.fn.Return<Reservation, PlatformError, Scope.Scope> {
  const draft = yield* createDraft(fs, names, mode)
  if (draft !== undefined) return { _tag: "Draft", draft }

  yield* makeFolder(fs, names.folder)
  // The draft's holder may still need the lock, so wait for the draft before taking the lock, and once more after.
  const isAbandoned = watchDraft(fs, names, announce)
  yield* isAbandoned
  const lock = yield* acquireLock(fs, names.lock, announce)
  if (yield* isAbandoned) yield* fs.remove(names.draft, { force: true })
  return { _tag: "Lock", lock }
})
