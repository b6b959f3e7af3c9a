// The loop that takes jobs for this process, whenever a queue has one and its kind has a free place.
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import * as Semaphore from "effect/Semaphore"
import { inRealTime } from "../../shared/realTime.ts"
import { persistently } from "../outage.ts"
import type { Parts } from "../parts.ts"
import type { Definition } from "../service.ts"
import type { Fleet, StoreEffect, Row } from "../store/store.ts"
import { suspectsOf } from "../transitions.ts"
import { claimFrom } from "./claim.ts"
import { type Kind, makePlaces, type Places } from "./places.ts"

/** What `toLayer` adds to a process. */
export interface Worker extends Kind {
  readonly job: Definition
  readonly start: (row: Row) => void
}

export interface Puller {
  readonly places: Places
  /** By the name of their kind. */
  readonly workers: Map<string, Worker>
  /** Says that a queue may have a job. */
  readonly notice: (queue: string) => void
  readonly betweenClaims: <A, E>(call: Effect.Effect<A, E>) => Effect.Effect<A, E>
  readonly keepPulling: Effect.Effect<never>
  readonly keepPolling: (fleet: Fleet) => Effect.Effect<never>
}

const mostPerClaim = 100

export const makePuller = (parts: Parts, name: string): Puller => {
  const workers = new Map<string, Worker>()
  /** The queues that may have a job, and since when. */
  const noticed = new Map<string, number>()
  const changed = Latch.makeUnsafe()
  const places = makePlaces(() => changed.openUnsafe())
  const turn = Semaphore.makeUnsafe(1)

  const notice = (queue: string, since = performance.now()): void => {
    if (!noticed.has(queue)) noticed.set(queue, since)
    changed.openUnsafe()
  }

  const pull = (worker: Worker, queue: string, wanted: (since: number) => number): StoreEffect<void> =>
    Effect.suspend(() => {
      const since = noticed.get(queue)
      const count = since === undefined || workers.get(worker.job.name) !== worker ? 0 : wanted(since)
      if (count <= 0) return Effect.void
      noticed.delete(queue)
      return claimFrom(parts, queue, count, { worker: name, maxCrashes: worker.job.maxCrashes }).pipe(
        Effect.tapError(() => Effect.sync(() => notice(queue, since))),
        Effect.map(({ rows, mayHaveMore }) => {
          if (mayHaveMore) notice(queue)
          rows.forEach(worker.start)
        })
      )
    }).pipe(turn.withPermits(1))

  // An idle process can run a suspect at once. If none has taken it within a lease, a busy one does, and empties itself.
  const suspects = (since: number): number =>
    Number(!places.hasSuspect() && (places.isIdle() || performance.now() - since > parts.settings.leaseMillis))

  const pullAll = Effect.gen(function* () {
    changed.closeUnsafe()
    for (const worker of workers.values()) yield* pull(worker, suspectsOf(worker.job.name), suspects)
    for (const worker of workers.values()) {
      yield* pull(worker, worker.job.name, () => Math.min(places.free(worker), mostPerClaim))
    }
  })

  const poll = (fleet: Fleet): StoreEffect<void> =>
    Effect.gen(function* () {
      const names = [...workers.keys()]
      if (names.length === 0) return
      const nonEmpty = yield* fleet.nonEmpty([...names, ...names.map(suspectsOf)])
      for (const queue of names.map(suspectsOf)) if (!nonEmpty.includes(queue)) noticed.delete(queue)
      for (const queue of nonEmpty) notice(queue)
    })

  return {
    places,
    workers,
    notice: (queue) => notice(queue),
    betweenClaims: turn.withPermits(1),
    // The yield lets all the runs that one batch has ended free their places first.
    keepPulling: changed.await.pipe(
      Effect.andThen(Effect.yieldNow),
      Effect.andThen(persistently(pullAll)),
      Effect.forever({ disableYield: true })
    ),
    keepPolling: (fleet) =>
      Effect.forever(Effect.andThen(inRealTime(Effect.sleep(parts.settings.pollMillis)), persistently(poll(fleet))))
  }
}
