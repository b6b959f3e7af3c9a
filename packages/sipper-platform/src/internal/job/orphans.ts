// When a job ends, in whatever way, its unfinished children are cancelled. There may be too many for the transaction that
// stores the end, so it is done afterwards, and once a minute for any job whose process died in between.
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import { persistently } from "./outage.ts"
import type { Parts } from "./parts.ts"
import type { StoreEffect } from "./store/store.ts"
import { cancel } from "./transitions.ts"

const jobsPerPage = 250

/** Cancels the unfinished descendants of those of `parents` that have ended, or of all such jobs. */
export const cancelOrphans = (parts: Parts, parents?: ReadonlyArray<number>): StoreEffect<void> =>
  Effect.gen(function* () {
    while (true) {
      const orphans = yield* parts.store.orphans(parents, jobsPerPage)
      const states = yield* Effect.forEach(
        orphans,
        // One that has been started again since the read is no orphan.
        ({ serial, parentRetries }) =>
          parts.updates.update(serial, (job, now) =>
            job.parentRetries !== parentRetries ? undefined : cancel(job, now)
          ),
        { concurrency: "unbounded" }
      )
      const next = states.flatMap((state) => (state?.hasChildren ? state.serial : []))
      if (next.length > 0) yield* cancelOrphans(parts, next)
      if (orphans.length < jobsPerPage) return
    }
  })

export const keepCancellingOrphans = (parts: Parts): Effect.Effect<void> => {
  const ended = new Set<number>()
  const anyEnded = Latch.makeUnsafe()
  parts.events.parentEnded.listen((serial) => {
    ended.add(serial)
    anyEnded.openUnsafe()
  })
  const afterEnds = Effect.suspend(() => {
    const parents = [...ended]
    ended.clear()
    anyEnded.closeUnsafe()
    return persistently(cancelOrphans(parts, parents))
  })
  const afterCrashes = Effect.andThen(persistently(cancelOrphans(parts)), Effect.sleep("1 minute"))
  // In memory no process can die and leave the others.
  const loops = [anyEnded.whenOpen(afterEnds), ...(parts.fleet ? [afterCrashes] : [])]
  return Effect.forEach(loops, (loop) => Effect.forever(loop), { concurrency: "unbounded", discard: true })
}
