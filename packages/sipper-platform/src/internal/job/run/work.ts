// The user's work for one job: calling it, and what to store of its end.
import * as Cause from "effect/Cause"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import type { WorkflowEngine, WorkflowInstance } from "effect/workflow/WorkflowEngine"
import { attemptOf } from "../attempts.ts"
import { describe } from "../error.ts"
import type { Definition, Work } from "../service.ts"
import type { Row } from "../store/store.ts"
import { progressOf } from "../stored.ts"

export interface Ending {
  readonly status: "succeeded" | "failed"
  readonly result?: string
  readonly defect?: string
  /** The keys of the steps whose failure it is. */
  readonly failedSteps?: ReadonlyArray<string>
}

export const callWork = (
  job: Definition,
  work: Work,
  row: Row,
  run: (sipper: ReturnType<Work>) => Effect.Effect<unknown, unknown, unknown>
): Effect.Effect<unknown, unknown, WorkflowEngine | WorkflowInstance> =>
  Effect.gen(function* () {
    const payload = yield* Effect.orDie(job.payload.decode(row.payload))
    const checkpoint = yield* progressOf(job, row.progress)
    const attempt = attemptOf(row)
    const sipper = work(payload, { id: row.id, owner: row.owner ?? undefined, checkpoint, attempt })
    return yield* run(sipper) as Effect.Effect<unknown, unknown>
  }).pipe(Effect.scoped)

export const timedOut = ({ timeoutMillis }: Definition): Ending => ({
  status: "failed",
  defect: JSON.stringify({ timedOut: `Its run took longer than ${Duration.format(Duration.millis(timeoutMillis))}` })
})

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
