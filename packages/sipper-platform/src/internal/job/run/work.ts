// The user's work for one job: calling it, and what to store of its end.
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import type { WorkflowEngine, WorkflowInstance } from "effect/workflow/WorkflowEngine"
import type { Sender } from "sipper/Sender"
import * as Sipper from "sipper/Sipper"
import { describe } from "../error.ts"
import type { Definition, Work } from "../service.ts"
import type { Row } from "../store/store.ts"
import { progressOf } from "../stored.ts"

export interface Ending {
  readonly status: "succeeded" | "failed"
  readonly result?: string
  readonly defect?: string
}

export const callWork = (
  job: Definition,
  work: Work,
  row: Row,
  sender: Sender<unknown>
): Effect.Effect<unknown, unknown, WorkflowEngine | WorkflowInstance> =>
  Effect.gen(function* () {
    const payload = yield* Effect.orDie(job.payload.decode(row.payload))
    const checkpoint = yield* progressOf(job, row.progress)
    const sipper = work(payload, { id: row.id, owner: row.owner ?? undefined, checkpoint, attempt: row.attempt })
    return yield* Sipper.run(sipper, sender) as Effect.Effect<unknown, unknown>
  }).pipe(Effect.scoped)

/** The whole cause goes to the log, and a line of it to the store. */
export const died = (cause: Cause.Cause<unknown>): Effect.Effect<Ending> =>
  Effect.as(Effect.logError("A job died", cause), {
    status: "failed",
    defect: JSON.stringify(describe(Cause.squash(cause)))
  })

export const toEnding = (job: Definition, exit: Exit.Exit<unknown, unknown>): Effect.Effect<Ending> =>
  Effect.gen(function* () {
    if (Exit.isSuccess(exit)) return { status: "succeeded", result: yield* job.output.encode(exit.value) } as const
    const error = Cause.findErrorOption(exit.cause)
    if (Option.isNone(error)) return yield* died(exit.cause)
    if (Cause.hasDies(exit.cause)) yield* Effect.logError("A job failed, and also had a defect", exit.cause)
    return { status: "failed", result: yield* job.error.encode(error.value) } as const
  }).pipe(Effect.catch((refused) => died(Cause.fail(refused))))
