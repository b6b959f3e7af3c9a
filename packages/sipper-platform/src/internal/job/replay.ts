// A job can end with no run that holds its finalizers: it is cancelled while it is queued again or waits durably, or its
// process is killed before they have run. As in Effect's workflows, the work is then replayed to add them again.
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Latch from "effect/Latch"
import { WorkflowEngine, WorkflowInstance } from "effect/workflow/WorkflowEngine"
import * as Sender from "sipper/Sender"
import { inRealTime } from "../shared/realTime.ts"
import { withStoredActivities } from "./activities.ts"
import { makeFinalizers } from "./finalizers.ts"
import { persistently } from "./outage.ts"
import type { Definition, Work } from "./service.ts"
import type { Store } from "./store/store.ts"
import { callWork } from "./work.ts"

/** The longest wait for the next finalizer. The work may take another way this time, and never add it. */
const patience = "10 seconds"

export const replayFinalizers = (
  store: Store,
  job: Definition,
  work: Work,
  serial: number
): Effect.Effect<void, never, WorkflowEngine | WorkflowInstance> =>
  Effect.gen(function* () {
    const row = yield* persistently(store.read(serial))
    // The work of a job that has succeeded could spoil its own result.
    if (!row || row.finalizers === 0 || row.status === "succeeded") return
    const added = Latch.makeUnsafe()
    const finalizers = makeFinalizers(store, job, yield* WorkflowInstance, (count) => {
      // The work stops right here, since what follows may never have run before.
      if (count >= row.finalizers) Fiber.getCurrent()?.interruptUnsafe()
      added.openUnsafe()
    })
    let isReplaying = true

    const allAdded = Effect.gen(function* () {
      while (finalizers.count() < row.finalizers) {
        yield* inRealTime(Effect.timeout(Effect.andThen(added.await, added.close), patience))
      }
    })

    const replay = callWork(job, work, row, Sender.drain).pipe(
      Effect.provideService(WorkflowInstance, finalizers.instance),
      Effect.updateService(WorkflowEngine, (engine) => withStoredActivities(engine, () => isReplaying)),
      Effect.raceFirst(allAdded),
      Effect.exit
    )

    const finalize = Effect.gen(function* () {
      isReplaying = false
      if (finalizers.count() < row.finalizers) {
        yield* Effect.logWarning(
          `A job had ${row.finalizers} finalizers, but its replay added only ${finalizers.count()}`
        )
      }
      yield* finalizers.run(row)
    })

    yield* replay.pipe(
      Effect.andThen(finalize),
      Effect.onInterrupt(() => finalizers.drop),
      Effect.annotateLogs({ job: job.name, jobId: row.id })
    )
  })
