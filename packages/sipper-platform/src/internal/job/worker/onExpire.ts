// A worker runs `onExpire` for a job, and then deletes it. To take the job it moves its expiry on, so that another worker
// tries again if this one fails or dies.
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import * as Result from "effect/Result"
import type * as Scope from "effect/Scope"
import * as Semaphore from "effect/Semaphore"
import { deleteExpired, hasExpired, onExpirePrefix } from "../expiry.ts"
import { factsOf, textsOf, toInfo } from "../info.ts"
import type { Info } from "../model.ts"
import { persistently } from "../outage.ts"
import { nextPoll, type Parts } from "../parts.ts"
import type { Definition, OnExpire, Serving } from "../service.ts"
import type { Row, Store, StoreEffect } from "../store/store.ts"

const tryMillis = 300_000
const atOnce = 16

/** Tells other processes whether to leave this kind to its workers. In a deploy, workers with and without one overlap. */
export const announceOnExpire = ({ facts }: Store, { job, onExpire }: Serving): StoreEffect<void> =>
  Effect.gen(function* () {
    const key = onExpirePrefix + job.name
    const [seenAt, now] = [yield* facts.get(key), yield* Clock.currentTimeMillis]
    if (onExpire) yield* facts.swap(key, seenAt, String(now))
    else if (now - Number(seenAt) > 2 * tryMillis) yield* facts.swap(key, seenAt, undefined)
  })

/** A value that no longer fits its Schema throws when it is read, so an `onExpire` that does not need it still works. */
const infoOf = (job: Definition, row: Row): Effect.Effect<Info<unknown>> =>
  Effect.catch(toInfo(job, row), () =>
    Effect.gen(function* () {
      const info = { ...factsOf(row), payload: undefined }
      for (const [part, text] of textsOf(row)) {
        const value = yield* Effect.result(job[part].decode(text))
        Object.defineProperty(info, part, { enumerable: Result.isSuccess(value), get: () => Result.getOrThrow(value) })
      }
      return info
    })
  )

export const keepRunningOnExpire = (
  parts: Parts,
  job: Definition,
  onExpire: OnExpire
): Effect.Effect<void, never, Scope.Scope> =>
  Effect.gen(function* () {
    const { store, updates, events } = parts

    /** Gives the job if no other worker has taken it. */
    const take = Effect.fnUntraced(function* (serial: number) {
      let isOurs = false
      yield* updates.tryUpdate(serial, (stored, now) => {
        isOurs = hasExpired(stored, now)
        return isOurs ? { ...stored, isExpiring: true, expiresAt: now + tryMillis } : undefined
      })
      return isOurs ? (yield* store.rows([serial]))[0] : undefined
    })

    const expire = (row: Row): Effect.Effect<unknown> => {
      const hook = Effect.flatMap(infoOf(job, row), onExpire) as Effect.Effect<unknown, unknown, Scope.Scope>
      return Effect.matchCauseEffect(Effect.timeout(Effect.scoped(hook), tryMillis), {
        onSuccess: () => persistently(deleteExpired(store, [row.serial])),
        onFailure: (cause) =>
          Effect.logError("A job's onExpire failed, so the job is kept for another try", cause).pipe(
            Effect.annotateLogs({ job: job.name, jobId: row.id })
          )
      })
    }

    const scope = yield* Effect.scope
    /** Each has its own turns, and does not wait for the last of its jobs, so one slow `onExpire` holds up no other. */
    const expireAll = (time: Effect.Effect<number>): Effect.Effect<unknown> => {
      const turns = Semaphore.makeUnsafe(atOnce)
      const begin = Effect.fnUntraced(function* (serial: number) {
        yield* turns.take(1)
        const row = yield* persistently(take(serial))
        yield* Effect.forkIn(Effect.ensuring(row ? expire(row) : Effect.void, turns.release(1)), scope)
        return row !== undefined
      })
      return Effect.flatMap(time, (now) => persistently(store.expired(now, { only: job.name }, 250))).pipe(
        Effect.flatMap((serials) => Effect.forEach(serials, begin)),
        Effect.repeat({ while: (taken) => taken.includes(true) })
      )
    }

    const removing = Latch.makeUnsafe()
    yield* events.removing.listenScoped((name) => name === job.name && removing.openUnsafe())
    // `remove` sets the expiry to 0, and its caller waits.
    const removed = Effect.raceFirst(removing.await, nextPoll(parts)).pipe(
      Effect.andThen(removing.close),
      Effect.andThen(expireAll(Effect.succeed(0)))
    )
    const old = Effect.andThen(expireAll(Clock.currentTimeMillis), Effect.sleep("1 minute"))
    for (const loop of [removed, old]) yield* Effect.forkScoped(Effect.forever(loop))
  })
