// The calls that change jobs which exist: `cancel`, `retry`, `remove`, and the pause of a kind.
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { inRealTime } from "../../shared/realTime.ts"
import { type JobError, jobError, notFound } from "../error.ts"
import { deleteExpired, kindsWithOnExpire } from "../expiry.ts"
import { checkName, find } from "../ids.ts"
import { cancelOrphans } from "../orphans.ts"
import { orUnavailable, pollUntil } from "../outage.ts"
import type { Parts } from "../parts.ts"
import { pausedPrefix } from "../queues.ts"
import type { Address, Service } from "../service.ts"
import { hasEnded, type Header, type Row, type StoreError } from "../store/store.ts"
import { cancel, detached, isSettled, retryNow } from "../transitions.ts"
import type { Update } from "../updates.ts"

/** How long a call waits for a worker to run a job's finalizers, or its `onExpire`. */
const patience = "10 seconds"

const endShownMillis = 500

export const makeControls = (parts: Parts): Pick<Service, "cancel" | "retry" | "remove" | "setPaused"> => {
  const { store, updates, events } = parts

  /** Inside the caller's transaction there is one check, since its locks would keep the worker from the job. */
  const waitFor = Effect.fnUntraced(function* (
    isDone: Effect.Effect<boolean, JobError | StoreError>,
    otherwise: string
  ) {
    const giveUp = jobError("Unavailable", otherwise)
    if (yield* store.isInside) return yield* Effect.filterOrFail(isDone, Boolean, () => giveUp)
    return yield* Effect.raceFirst(pollUntil(isDone), Effect.andThen(inRealTime(Effect.sleep(patience)), giveUp))
  })

  /** Changes a job that has ended, once its finalizers have run and its children have been cancelled. Gives it as it was. */
  const changeEnded = Effect.fnUntraced(function* (
    address: Address,
    row: Row,
    change: (job: Header) => Update | undefined
  ) {
    const { name } = address.job
    if (row.hasChildren) yield* cancelOrphans(parts, [row.serial])
    let before: Header = row
    const tryOnce = Effect.gen(function* () {
      const after = yield* updates.update(row.serial, (job) => {
        before = job
        return isSettled(job) ? change(job) : undefined
      })
      if (!after) return yield* notFound(name)
      if (hasEnded(before.status)) return isSettled(before)
      return yield* jobError("InvalidRequest", `The ${name} job has not ended, but is ${before.status}`)
    })
    yield* waitFor(tryOnce, `The finalizers of the ${name} job have not run yet`)
    return before
  })

  const parentOf = (row: Row) =>
    row.parent === null ? Effect.undefined : Effect.map(store.states([row.parent]), ([parent]) => parent)

  return {
    cancel: Effect.fnUntraced(function* (address) {
      const { serial } = yield* find(store, address)
      const state = (yield* updates.update(serial, cancel)) ?? (yield* notFound(address.job.name))
      // The layer does this too, but the caller's process may be about to exit.
      if (state.hasChildren) yield* cancelOrphans(parts, [serial])
      return state.status
    }, orUnavailable),

    retry: Effect.fnUntraced(function* (address) {
      const row = yield* find(store, address)
      const parent = yield* parentOf(row)
      const parentRetries = parent && !hasEnded(parent.status) ? parent.retries : detached
      let isQueued = false
      const before = yield* changeEnded(address, row, (job) => {
        const next = job.isExpiring ? undefined : retryNow(job, row)
        isQueued = next !== undefined
        return next && { ...next, parentRetries }
      })
      const why = before.isExpiring ? "is being deleted" : "has only just ended"
      if (!isQueued) yield* jobError("InvalidRequest", `The ${address.job.name} job ${why}`)
    }, orUnavailable),

    remove: Effect.fnUntraced(function* (address) {
      const { name } = address.job
      const row = yield* find(store, address)
      const parent = yield* parentOf(row)
      if (parent && !hasEnded(parent.status))
        return yield* jobError("InvalidRequest", `The ${name} job is kept until its parent has ended`)
      // Other processes poll for changes, and their lists are to see the job's end before it goes.
      const sinceEnd = (yield* Clock.currentTimeMillis) - (row.endedAt ?? 0)
      if (parts.fleet && sinceEnd < endShownMillis && !(yield* store.isInside))
        yield* inRealTime(Effect.sleep(endShownMillis - Math.max(sinceEnd, 0)))
      // A job whose `onExpire` has begun keeps the time of its next try.
      yield* changeEnded(address, row, (job) => (job.isExpiring ? job : { ...job, isExpiring: true, expiresAt: 0 }))
      if (!(yield* kindsWithOnExpire(store)).includes(name)) yield* deleteExpired(store, [row.serial])
      else yield* store.afterCommit(Effect.sync(() => events.removing.emit(name)))
      if (yield* store.isInside) return
      const isGone = Effect.map(store.versions([row.serial]), (found) => found.length === 0)
      yield* waitFor(isGone, `The ${name} job will be deleted once a worker has run its onExpire`)
    }, orUnavailable),

    setPaused: Effect.fnUntraced(function* (name, isPaused) {
      yield* checkName(name)
      const key = pausedPrefix + name
      yield* isPaused ? store.facts.swap(key, undefined, "true") : store.facts.swap(key, "true", undefined)
      yield* store.afterCommit(Effect.sync(() => events.freed.emit(name)))
    }, orUnavailable)
  }
}
