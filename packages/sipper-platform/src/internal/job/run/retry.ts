// A `Schedule` keeps its state in memory, and the next failure may come in another process. So each failure is stored, and
// the Schedule is taken through all of them again.
import * as Clock from "effect/Clock"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Pull from "effect/Pull"
import { MinimumLogLevel } from "effect/References"
import * as Schedule from "effect/Schedule"
import { attemptStep, readAttempts, type StoredAttempt } from "../attempts.ts"
import type { Parts } from "../parts.ts"
import type { Definition } from "../service.ts"
import { attemptPrefix } from "../store/stepKeys.ts"
import type { Step } from "../store/store.ts"
import { failure } from "../stored.ts"
import { retryLater, timeAfter } from "../transitions.ts"
import { type EndParts, storeEnd, storePause } from "./ending.ts"
import type { Ending } from "./work.ts"

/** A job that is queued again after its end has its Schedule at the start. */
const sinceLastEnd = (steps: ReadonlyArray<Step>): Array<StoredAttempt> => {
  const attempts = [...readAttempts(steps).values()]
  return attempts.slice(attempts.findLastIndex(({ ended }) => ended !== undefined) + 1)
}

/** The wait after the newest failure, or `undefined` if the Schedule has ended. */
const delayAfter = (
  job: Definition,
  earlier: ReadonlyArray<StoredAttempt>,
  newest: StoredAttempt
): Effect.Effect<number | undefined> =>
  Effect.gen(function* () {
    const step = yield* Schedule.toStep(job.retry!)
    const next = (each: StoredAttempt) =>
      Effect.flatMap(Effect.flip(failure(job, each)), (error) => step(each.at, error))
    // What the Schedule logs of the earlier failures has been logged before.
    yield* Effect.provideService(Effect.forEach(earlier, next), MinimumLogLevel, "None")
    return Duration.toMillis((yield* next(newest))[1])
  }).pipe(
    Pull.catchDone(() => Effect.undefined),
    Effect.catchCause((cause) => Effect.as(Effect.logError("A job's retry Schedule failed", cause), undefined))
  )

/** Stores that a run has failed: as the job's end, or as a wait for its next try. */
export const storeFailure = ({ store }: Parts, parts: EndParts, ending: Ending): Effect.Effect<void> =>
  Effect.gen(function* () {
    const { job, lease, writer } = parts
    if (!job.retry) return yield* storeEnd(parts, ending)
    const { result = null, defect = null, failedSteps = [] } = ending
    const newest: StoredAttempt = { at: yield* Clock.currentTimeMillis, result, defect }
    const { serial, retries } = lease.job
    const earlier = retries === 0 ? [] : yield* Effect.orDie(writer.patiently(store.steps(serial, attemptPrefix)))
    const delay = yield* delayAfter(job, sinceLastEnd(earlier ?? []), newest)
    if (delay === undefined) return yield* storeEnd(parts, ending)

    yield* Effect.logInfo(
      `A job's run has failed, and is tried again in ${Duration.format(Duration.millis(Math.round(delay)))}`
    )
    yield* storePause(parts, (stored, now) => ({
      ...retryLater(stored, failedSteps, timeAfter(now, delay)),
      result,
      defect,
      steps: [attemptStep(stored, newest)]
    }))
  })
