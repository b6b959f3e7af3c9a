// Each run is a task, and its tree is stored with the job.
import * as Effect from "effect/Effect"
import { Progress } from "sipper/Progress"
import * as Sipper from "sipper/Sipper"
import * as Task from "sipper/Task"
import type { Definition } from "../service.ts"
import type { Writer } from "./writer.ts"

const maxTasks = 100

/** A worker's own bars show a run while it lasts, and keep no line for one that succeeds. */
const options = { transient: true }

export const asTask = <A, E, R>(
  job: Definition,
  work: Sipper.Sipper<A, unknown, E, R>,
  { sender, noteTasks }: Writer
): Effect.Effect<A, E, R> =>
  Effect.flatMap(Task.makeTree({ maxTasks }), (tree) => {
    const text = (): string => JSON.stringify(tree.snapshot())
    const on = (event: Task.Event): void => {
      tree.on(event)
      noteTasks(text)
    }
    const tracked =
      job.progress.schema === Progress
        ? Sipper.run(Task.track(work as Sipper.Sipper<A, Progress, E, R>, job.name, options), sender)
        : Task.trackEffect(Sipper.run(work, sender), job.name, options)
    return Effect.provide(tracked, Task.addObserver({ on }))
  })
