// Effect's `WorkflowEngine`, as far as the steps of a job need one. All but an answer from outside goes to the current run.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as WorkflowEngine from "effect/workflow/WorkflowEngine"
import { untilRefused } from "../outage.ts"
import type { Parts } from "../parts.ts"
import { activityKey, deferredKey, workflowName } from "../store/stepKeys.ts"
import { answer } from "../transitions.ts"
import { CurrentTrail, noteBegin, Trail } from "./blame.ts"
import { CurrentRun, type Running } from "./current.ts"
import { deferredExits } from "./exits.ts"

const refuse = (): Effect.Effect<never> =>
  Effect.die(
    new Error("A job layer runs only jobs and their steps. Give other workflows a WorkflowEngine of their own.")
  )

const inRun = <A, R>(use: (run: Running) => Effect.Effect<A, never, R>): Effect.Effect<A, never, R> =>
  Effect.flatMap(CurrentRun, (run) => (run ? use(run) : refuse()))

type Engine = WorkflowEngine.WorkflowEngine["Service"]

/** Notes each activity on the trail. Only out here is its error the very value that the work gets. */
const withTrail = (engine: Engine): Engine => ({
  ...engine,
  activityExecute: (activity, attempt) =>
    Effect.flatMap(CurrentTrail, (trail) => {
      // `Activity.retry` reads the time in a step of its own, even after the last failure.
      if (!activity.name.startsWith("Activity.retry/")) trail?.begin(activity.name)
      const [key, inner] = [activityKey(activity.name, attempt), new Trail()]
      return Effect.provideService(engine.activityExecute(activity, attempt), CurrentTrail, inner).pipe(
        Effect.onExit((exit) =>
          Effect.sync(() => {
            if (Exit.isFailure(exit))
              return trail?.failUnseen([...(inner.hasFailed ? [key] : []), ...inner.blame(exit.cause)])
            const result = exit.value
            if (result._tag === "Complete" && Exit.isFailure(result.exit))
              trail?.fail(activity.name, [key, ...inner.blame(result.exit.cause, true)], result.exit.cause)
          })
        )
      )
    })
})

export const makeEngine = (parts: Parts): Engine => withTrail(makeSteps(parts))

const makeSteps = ({ store, updates }: Parts): Engine =>
  WorkflowEngine.makeUnsafe({
    register: refuse,
    execute: refuse,
    poll: refuse,
    interrupt: refuse,
    interruptUnsafe: refuse,
    resume: refuse,
    activityExecute: (activity, attempt) => inRun((run) => run.activityExecute(activity, attempt)),
    deferredResult: (deferred) =>
      Effect.andThen(
        noteBegin,
        inRun((run) => run.deferredResult(deferred))
      ),
    scheduleClock: (workflow, options) => inRun((run) => run.scheduleClock(workflow, options)),
    deferredDone: Effect.fnUntraced(function* (done) {
      if (done.workflowName !== workflowName) return yield* refuse()
      const step = { key: deferredKey(done.deferredName), exit: yield* deferredExits.encode(done.exit), dueAt: null }
      const run = yield* CurrentRun
      if (run?.executionId === done.executionId) {
        if (Exit.isFailure(done.exit)) (yield* CurrentTrail)?.passOn(step.key)
        return yield* run.answer(step.key, step.exit)
      }
      const write = Effect.flatMap(store.findExecution(done.executionId), (serial) =>
        serial === undefined ? Effect.undefined : updates.update(serial, (job) => answer(job, step), step.exit.length)
      )
      // The call has no error to fail with, so it waits out an outage.
      yield* Effect.orDie((yield* store.isInside) ? write : untilRefused(write))
    })
  })
