// One run of a job: it claims the job, does the work, and stores the progress and the result.
//
// A claim gives the run a number, and the store takes writes only from the newest number while the job is running. That is
// what keeps a stale run from overwriting a newer one, and what gives a cancellation that races the end one outcome.
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import * as Scope from "effect/Scope"
import { WorkflowInstance } from "effect/workflow/WorkflowEngine"
import * as Sipper from "sipper/Sipper"
import { inRealTime } from "../shared/realTime.ts"
import { progressOf } from "./calls.ts"
import type { Engine } from "./engine.ts"
import { describe } from "./error.ts"
import type { Feed } from "./feed.ts"
import { persistently } from "./outage.ts"
import type { Definition, Work } from "./service.ts"
import { type Change, hasEnded, type Store } from "./store/store.ts"
import { makeWriter } from "./writer.ts"

export interface Parts {
  readonly store: Store
  readonly feed: Feed
  readonly engine: Engine
}

/** The whole cause goes to the log, and a line of it to the store. */
const died = (cause: Cause.Cause<unknown>): Effect.Effect<Change> =>
  Effect.as(Effect.logError("A job died", cause), {
    status: "failed",
    defect: JSON.stringify(describe(Cause.squash(cause)))
  })

const toChange = (job: Definition, exit: Exit.Exit<unknown, unknown>): Effect.Effect<Change> =>
  Effect.gen(function* () {
    if (Exit.isSuccess(exit)) return { status: "succeeded", result: yield* job.output.encode(exit.value) } as const
    const error = Cause.findErrorOption(exit.cause)
    if (Option.isNone(error)) return yield* died(exit.cause)
    if (Cause.hasDies(exit.cause)) yield* Effect.logError("A job failed, and also had a defect", exit.cause)
    return { status: "failed", result: yield* job.error.encode(error.value) } as const
  }).pipe(Effect.catch((refused) => died(Cause.fail(refused))))

/** Gives whether the job has ended. If it has not, another run took it over. */
export const runOnce = (
  parts: Parts,
  job: Definition,
  work: Work,
  serial: number
): Effect.Effect<boolean, never, WorkflowInstance> =>
  Effect.gen(function* () {
    const { store, feed, engine } = parts
    const instance = yield* WorkflowInstance
    const nextState = yield* feed.follow(serial)
    const row = yield* persistently(store.claim(serial))
    if (row === undefined) return true
    feed.publish(row)
    const writer = makeWriter(store, feed, job, row)

    const working = Effect.gen(function* () {
      const payload = yield* Effect.orDie(job.payload.decode(row.payload))
      const checkpoint = yield* progressOf(job, row.progress)
      const sipper = work(payload, { id: row.id, owner: row.owner ?? undefined, checkpoint })
      return yield* Sipper.run(sipper, writer.sender) as Effect.Effect<unknown, unknown>
    }).pipe(Effect.scoped, Effect.raceFirst(Effect.orDie(writer.keepStoring)))

    const takenAway = Effect.repeat(nextState, {
      until: (state) => !state || state.run > row.run || (state.run === row.run && state.status !== "running")
    })

    // The job goes on in a later run: the process stops, the job moves to another runner, or it sleeps durably.
    const leave = Effect.suspend(() => {
      // This keeps the engine from running the compensations.
      instance.abandoned = !instance.suspended
      const stored = writer.writeWithProgress({ status: instance.suspended ? "running" : "queued" })
      return stored.pipe(Effect.interruptible, Effect.timeout("2 seconds"), Effect.ignore, inRealTime)
    })

    // The workflow itself always succeeds, so its compensations are told here how the job ended.
    const compensate = (exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> =>
      Effect.ignoreCause(Scope.close(instance.scope, exit), { log: "Error", message: "A job's compensation failed" })

    const conclude = Effect.gen(function* () {
      const first = yield* Effect.raceFirst(
        Effect.map(Effect.exit(working), (exit) => ({ exit })),
        Effect.map(takenAway, (state) => ({ state }))
      )
      if ("state" in first) {
        if (first.state !== undefined && !hasEnded(first.state.status)) return false
        yield* compensate(Exit.interrupt())
        return true
      }
      const { exit } = first
      const isInterrupted = Exit.isFailure(exit) && Cause.hasInterruptsOnly(exit.cause)
      if (isInterrupted && (instance.suspended || !engine.isLocal(instance.executionId))) {
        return yield* Effect.failCause(exit.cause as Cause.Cause<never>)
      }
      yield* compensate(exit)
      const change = yield* toChange(job, exit)
      const state = yield* Effect.catch(writer.writeWithProgress(change), (refused) =>
        change.defect === undefined ? Effect.flatMap(died(Cause.fail(refused)), writer.write) : writer.write(change)
      )
      return state !== undefined
    })

    return yield* conclude.pipe(
      Effect.onError(() => leave),
      Effect.annotateLogs({ job: job.name, jobId: row.id }),
      Effect.withSpan(`${job.name}.run`, { attributes: { "job.id": row.id, "job.run": row.run } })
    )
  }).pipe(Effect.scoped)
