// Effect's `WorkflowEngine`, as far as the steps of a job need one. All but an answer from outside goes to the current run.
import * as Effect from "effect/Effect"
import * as WorkflowEngine from "effect/workflow/WorkflowEngine"
import { untilRefused } from "../outage.ts"
import type { Parts } from "../parts.ts"
import { deferredKey, workflowName } from "../store/stepKeys.ts"
import { answer } from "../transitions.ts"
import { CurrentRun, type Running } from "./current.ts"
import { deferredExits } from "./exits.ts"

const refuse = (): Effect.Effect<never> =>
  Effect.die(
    new Error("A job layer runs only jobs and their steps. Give other workflows a WorkflowEngine of their own.")
  )

const inRun = <A, R>(use: (run: Running) => Effect.Effect<A, never, R>): Effect.Effect<A, never, R> =>
  Effect.flatMap(CurrentRun, (run) => (run ? use(run) : refuse()))

export const makeEngine = ({ store, updates }: Parts): WorkflowEngine.WorkflowEngine["Service"] =>
  WorkflowEngine.makeUnsafe({
    register: refuse,
    execute: refuse,
    poll: refuse,
    interrupt: refuse,
    interruptUnsafe: refuse,
    resume: refuse,
    activityExecute: (activity, attempt) => inRun((run) => run.activityExecute(activity, attempt)),
    deferredResult: (deferred) => inRun((run) => run.deferredResult(deferred)),
    scheduleClock: (workflow, options) => inRun((run) => run.scheduleClock(workflow, options)),
    deferredDone: Effect.fnUntraced(function* (done) {
      if (done.workflowName !== workflowName) return yield* refuse()
      const step = { key: deferredKey(done.deferredName), exit: yield* deferredExits.encode(done.exit), dueAt: null }
      const run = yield* CurrentRun
      if (run?.executionId === done.executionId) return yield* run.answer(step.key, step.exit)
      const write = Effect.flatMap(store.findExecution(done.executionId), (serial) =>
        serial === undefined ? Effect.undefined : updates.update(serial, (job) => answer(job, step), step.exit.length)
      )
      // The call has no error to fail with, so it waits out an outage.
      yield* Effect.orDie((yield* store.isInside) ? write : untilRefused(write))
    })
  })
