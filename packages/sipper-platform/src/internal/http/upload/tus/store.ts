// Keeps the record of one upload in the program's `KeyValueStore`, if it has one.
//
// A store need not write in one step, and Effect's own on files does not. So the record has two keys that are written in
// turn, and a process that is killed while it writes one leaves the other.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { KeyValueStore, KeyValueStoreError } from "effect/persistence/KeyValueStore"
import * as Schema from "effect/Schema"
import type * as Scope from "effect/Scope"
import { resolveLocation } from "../../client/redirect.ts"
import { digestOf } from "../../../shared/digest.ts"
import type { Proof } from "./proof.ts"

export interface UploadRecord extends Proof {
  readonly url: URL
  readonly size: number
}

const Stored = /* @__PURE__ */ (() => {
  const count = Schema.Int.check(Schema.isGreaterThanOrEqualTo(0))
  return Schema.fromJsonString(
    Schema.Struct({ version: Schema.Literal(1), url: Schema.String, size: count, hashed: count, digest: Schema.String })
  )
})()

/** `undefined` for a record that is damaged or of another format. */
const decode = (text: string | undefined): UploadRecord | undefined => {
  const stored = Option.getOrUndefined(Schema.decodeUnknownOption(Stored)(text))
  const url = stored && resolveLocation(stored.url, stored.url)
  return stored && url && stored.hashed <= stored.size ? { ...stored, url } : undefined
}

const encode = ({ digest, hashed, size, url }: UploadRecord): string =>
  JSON.stringify({ version: 1, url: url.href, size, hashed, digest })

/** A store that fails costs the upload only its chance to be continued, so none of these fails. */
export interface RecordStore {
  readonly load: Effect.Effect<UploadRecord | undefined>
  readonly save: (record: UploadRecord) => Effect.Effect<void>
  readonly clear: Effect.Effect<void>
}

/** The service by its key, since its module would bring SQL into every program that downloads. */
const Store = /* @__PURE__ */ Context.Service<KeyValueStore>("effect/persistence/KeyValueStore")

/** The records of the uploads that are running in this process. */
const inUse = /* @__PURE__ */ new Set<string>()

/**
 * The place for the record of the upload that `identity` names. There is none without a store, or while another upload with
 * the same identity is running, since the two would write to one URL.
 */
export const openStore = /* @__PURE__ */ Effect.fnUntraced(function* <E>(
  identity: Effect.Effect<ReadonlyArray<unknown>, E>
): Effect.fn.Return<RecordStore | undefined, E, Scope.Scope> {
  const store = Option.getOrUndefined(yield* Effect.serviceOption(Store))
  if (store === undefined) return undefined
  const name = `sipper-tus-${digestOf(JSON.stringify(yield* identity))}`
  const isOurs = yield* Effect.acquireRelease(
    Effect.sync(() => !inUse.has(name) && Boolean(inUse.add(name))),
    (isTaken) => Effect.sync(() => isTaken && inUse.delete(name))
  )
  if (!isOurs) return undefined

  let hasWarned = false
  const orWarn = <A>(io: Effect.Effect<A, KeyValueStoreError>): Effect.Effect<A | undefined> =>
    Effect.catch(Effect.uninterruptible(io), ({ message }) => {
      const warning = hasWarned ? Effect.void : Effect.logWarning(`An upload may not be resumable: ${message}`)
      hasWarned = true
      return Effect.as(warning, undefined)
    })
  let [older, newer] = [`${name}-0`, `${name}-1`]
  const read = (key: string) => Effect.map(orWarn(store.get(key)), decode)
  return {
    load: Effect.gen(function* () {
      const [first, second] = [yield* read(older), yield* read(newer)]
      if (first === undefined || (second !== undefined && second.hashed >= first.hashed)) return second
      ;[older, newer] = [newer, older]
      return first
    }),
    save: (record) =>
      Effect.suspend(() => {
        ;[older, newer] = [newer, older]
        return orWarn(store.set(newer, encode(record)))
      }),
    clear: Effect.forEach([older, newer], (key) => orWarn(store.remove(key)), { discard: true })
  }
})
