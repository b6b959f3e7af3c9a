// One run of a job: it claims the job, does the work, stores the progress and the result, and runs the finalizers.
//
// A claim gives the run a number, and the store takes writes only from the newest number while the job is running. That is
// what keeps a stale run from overwriting a newer one, and what gives a cancellation that races the end one outcome.
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import { type WorkflowEngine, WorkflowInstance } from "effect/workflow/WorkflowEngine"
import { type Engine, expectCancel } from "./engine.ts"
import type { Feed } from "./feed.ts"
import { makeFinalizers } from "./finalizers.ts"
import { briefly } from "./outage.ts"
import { replayFinalizers } from "./replay.ts"
import type { Definition, Work } from "./service.ts"
import { type Change, hasEnded, type Row, type State, type Store } from "./store/store.ts"
import { callWork, died, toChange } from "./work.ts"
import { makeWriter, type Writer } from "./writer.ts"

export interface Parts {
  readonly store: Store
  readonly feed: Feed
  readonly engine: Engine
}

/** Whether anything is left to do for the job: its work, or its finalizers. */
export type Left = "nothing" | "more"

/** A last event that is refused makes the job die, unless it has died already. */
const storeEnd = (writer: Writer, change: Change): Effect.Effect<State | undefined> =>
  Effect.catch(writer.writeWithProgress(change), (refused) =>
    change.defect === undefined ? Effect.flatMap(died(Cause.fail(refused)), writer.write) : writer.write(change)
  )

/** Stores how far a run has come, when a later one is to go on. */
const storePause = (writer: Writer, status: "queued" | "running"): Effect.Effect<State | undefined> =>
  Effect.catch(writer.writeWithProgress({ status }), () => writer.write({ status }))

export const runOnce = (
  { store, feed, engine }: Parts,
  job: Definition,
  work: Work,
  serial: number
): Effect.Effect<Left, never, WorkflowEngine | WorkflowInstance> =>
  Effect.gen(function* () {
    const workflow = yield* WorkflowInstance
    const nextState = yield* feed.follow(serial)
    const writer = makeWriter(store, feed, job, serial)
    const finalizers = makeFinalizers(store, job, workflow, writer.noteFinalizers)

    /** Does the work until it ends or the job is taken away, and gives the job's state then. */
    const conclude = Effect.fnUntraced(function* (row: Row) {
      const working = callWork(job, work, row, writer.sender).pipe(
        Effect.provideService(WorkflowInstance, finalizers.instance),
        Effect.raceFirst(Effect.orDie(writer.keepStoring))
      )
      const takenAway = Effect.repeat(nextState, {
        until: (state) => !state || state.run > row.run || (state.run === row.run && state.status !== "running")
      })
      const first = yield* Effect.raceFirst(Effect.exit(working), takenAway)
      if (!Exit.isExit(first)) return first

      const isInterrupted = Exit.isFailure(first) && Cause.hasInterruptsOnly(first.cause)
      if (isInterrupted && finalizers.instance.suspended) {
        expectCancel(workflow)
        const state = yield* storePause(writer, "running")
        if (state?.status !== "running" || !writer.isNewest(state)) return state
        // The work waits durably. This is how a workflow says so.
        workflow.suspended = true
        return yield* Effect.interrupt
      }
      if (isInterrupted && !engine.isLocal(workflow.executionId))
        return yield* Effect.failCause(first.cause as Cause.Cause<never>)
      return yield* storeEnd(writer, yield* toChange(job, first))
    })

    /** Runs the finalizers if the job has ended and this run has them all. Otherwise a later run or a replay adds them. */
    const finalize = (state: State | undefined): Effect.Effect<Left> => {
      const isOurs = !state || (hasEnded(state.status) && writer.isNewest(state))
      const hasAll = finalizers.count() >= (state?.finalizers ?? 0)
      // A job that has succeeded gets no replay, so this is its only chance, even while it moves to another runner.
      return isOurs && (state?.status === "succeeded" || (hasAll && engine.isLocal(workflow.executionId)))
        ? Effect.as(finalizers.run(state), "nothing")
        : Effect.as(finalizers.drop, "more")
    }

    // The process stops, the job moves to another runner, or it waits durably.
    const leave = Effect.suspend(() => briefly(storePause(writer, workflow.suspended ? "running" : "queued"))).pipe(
      Effect.flatMap(Option.match({ onNone: () => finalizers.drop, onSome: (state) => Effect.asVoid(finalize(state)) }))
    )

    return yield* Effect.uninterruptibleMask((restore) =>
      Effect.flatMap(
        Effect.onError(restore(writer.claim), () => leave),
        (row) =>
          row === undefined
            ? Effect.as(restore(replayFinalizers(store, job, work, serial)), "nothing" as const)
            : restore(conclude(row)).pipe(
                Effect.onError(() => leave),
                Effect.flatMap(finalize),
                Effect.annotateLogs({ job: job.name, jobId: row.id }),
                Effect.withSpan(`${job.name}.run`, { attributes: { "job.id": row.id, "job.run": row.run } })
              )
      )
    )
  }).pipe(Effect.scoped)
