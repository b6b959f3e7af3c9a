import { Effect } from "effect"
import { Activity, Workflow } from "effect/workflow"
import type { WorkflowEngine, WorkflowInstance } from "effect/workflow/WorkflowEngine"
import { Sipper } from "sipper"
import { Export, type Quota, until } from "./fixtures.ts"

export type Rest<A = string> = Effect.Effect<A, Quota, WorkflowEngine | WorkflowInstance>

/** Jobs that book something in an activity, and undo it in another unless they succeed. */
export const bookings = () => {
  const steps: Array<string> = []
  const note = (step: string) => Effect.sync(() => void steps.push(step))
  const activity = (name: string) => Activity.make({ name, execute: note(name) })
  const book = Workflow.withCompensation(activity("book"), () => activity("undo"))
  const layer = (rest: Rest, before: Rest<unknown> = Effect.void) =>
    Export.toLayer(() => Sipper.fromEffect(before.pipe(Effect.andThen(book), Effect.andThen(rest))))
  const noted = (step: string) => until(Effect.void, () => steps.includes(step))
  return { steps, note, activity, book, layer, noted, waiting: Effect.andThen(note("waiting"), Effect.never) }
}

export const start = Export.start({ file: "a" }, { id: "a" })
