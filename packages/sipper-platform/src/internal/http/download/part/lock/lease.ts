// A claim is no longer live when its process has died, or when its lease has run out because it was not touched.
import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import { type Claimant, claimantOf, isDead } from "./claim.ts"

/** How often a holder touches its claim. */
export const heartbeatMillis = 1000

/**
 * A claim from another container on this machine is most often that of our own container before its restart, and no
 * network delays its heartbeats, so its lease is short.
 */
const leaseMillis = (self: Claimant, other: Claimant): number =>
  other.machine === self.machine && other.namespace !== self.namespace ? 5000 : 30_000

/** How long a claim is watched before its file's time is believed. The wall clock may have been set, or be another's. */
const watchMillis = 2500

/** An expired claim is renamed, which tells its holder that it has lost the lock. */
export const lostPrefix = "lost."

/** Makes a function that sorts other downloads' claims into dead and expired, or returns `undefined` if one is live. */
export const makeJudge = (fs: FileSystem, folder: string, self: Claimant) => {
  /** The time on each claim's file, and since when it has stood there. */
  const watched = new Map<string, { readonly touched: number; readonly since: number }>()

  // File times are real time, whatever the `Clock` says.
  const hasExpired = (claim: string) =>
    Effect.map(fs.stat(`${folder}/${claim}`), ({ mtime }) => {
      const touched = Option.getOrUndefined(mtime)?.getTime() ?? Number.NaN
      const seen = watched.get(claim)
      if (seen?.touched !== touched) watched.set(claim, { touched, since: performance.now() })
      const silent = seen?.touched === touched ? performance.now() - seen.since : 0
      const age = silent < watchMillis ? 0 : Date.now() - touched
      return Math.max(silent, age) > leaseMillis(self, claimantOf(claim))
    })

  return Effect.fnUntraced(function* (claims: ReadonlyArray<string>) {
    for (const claim of watched.keys()) if (!claims.includes(claim)) watched.delete(claim)
    const dead: Array<string> = []
    const expired: Array<string> = []
    for (const claim of claims) {
      if (yield* isDead(fs, self, claimantOf(claim))) dead.push(claim)
      else if (claim.startsWith(lostPrefix) || (yield* hasExpired(claim))) expired.push(claim)
    }
    return dead.length + expired.length === claims.length ? { dead, expired } : undefined
  })
}
