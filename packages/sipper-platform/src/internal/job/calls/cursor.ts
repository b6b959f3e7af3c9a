// The `next` of a page is the serial of its last job. Serials count the jobs of all owners, so it is encrypted with a secret
// of the store's: a keyed hash of the serial is both the check and the nonce.
import * as Effect from "effect/Effect"
import { digestOf } from "../../shared/digest.ts"
import { randomId } from "../ids.ts"
import type { Facts, StoreEffect } from "../store/store.ts"

export interface Cursors {
  readonly write: (serial: number) => string
  /** Gives `undefined` for a text that `write` did not give. */
  readonly read: (cursor: string) => number | undefined
}

const withSecret = (secret: string): Cursors => {
  const hash = (value: string | number): string => digestOf(JSON.stringify([secret, value])).slice(0, 16)
  const mask = (value: bigint, tag: string): bigint => value ^ BigInt(`0x${hash(tag)}`)
  return {
    write: (serial) => hash(serial) + mask(BigInt(serial), hash(serial)).toString(16).padStart(16, "0"),
    read: (cursor) => {
      if (!/^[0-9a-f]{32}$/.test(cursor)) return undefined
      const tag = cursor.slice(0, 16)
      const serial = Number(mask(BigInt(`0x${cursor.slice(16)}`), tag))
      return hash(serial) === tag ? serial : undefined
    }
  }
}

export const loadCursors = (facts: Facts): StoreEffect<Cursors> =>
  Effect.flatMap(facts.get("secret"), (secret) =>
    secret === undefined
      ? Effect.andThen(facts.swap("secret", undefined, randomId()), () => loadCursors(facts))
      : Effect.succeed(withSecret(secret))
  )
