// A sipper as an Atom. Nothing here knows the DOM: a framework's Atom bindings can draw `view` as it is.
import { Cause, Exit, Option } from "effect"
import { AsyncResult, Atom } from "effect/reactivity"
import { Progress, Sipper } from "sipper"

export interface JobView {
  /** A job is `"Waiting"` while it runs and nothing moves. */
  readonly status: "Ready" | "Running" | "Waiting" | "Done" | "Failed" | "Cancelled"
  readonly progress?: Progress.Progress | undefined
  /** The output, or the error's message. */
  readonly result?: string
}

export type Job = Atom.Writable<JobView, "start" | "cancel">

/** Whether the job can be cancelled. If it cannot, it can be started. */
export const isActive = ({ status }: JobView): boolean => status === "Running" || status === "Waiting"

/** Write `"start"` or `"cancel"` to the atom. When its last subscriber leaves, the run is interrupted. */
export const job = <E>(sipper: Sipper.Sipper<string, Progress.Progress, E>): Job => {
  // An Atom would take the sipper itself for an Effect, and show no progress. A run's first state is empty, so the
  // last run's result never shows in it.
  const run = Atom.fn(() => sipper.pipe(Progress.withRate, Sipper.throttleProgress("30 millis"), Sipper.toStates))

  const view = (get: Atom.AtomContext): JobView => {
    const state = get(run)
    const latest = AsyncResult.value(state)
    const progress = Option.getOrUndefined(Option.flatMap(latest, ({ progress }) => progress))
    const exit = Option.getOrUndefined(Option.flatMap(latest, ({ exit }) => exit))
    if (exit === undefined) {
      if (state.waiting) return { status: progress?.rate === 0 ? "Waiting" : "Running", progress }
      return { status: AsyncResult.isInterrupted(state) ? "Cancelled" : "Ready", progress }
    }
    return Exit.isSuccess(exit)
      ? { status: "Done", progress, result: exit.value }
      : { status: "Failed", progress, result: Cause.prettyErrors(exit.cause)[0]?.message ?? "Interrupted" }
  }

  // A second click on Start, or a Cancel that comes just too late, changes nothing.
  const atom: Job = Atom.writable(view, (context, command) => {
    const active = isActive(context.get(atom))
    if (command === "start" && !active) context.set(run, undefined)
    if (command === "cancel" && active) context.set(run, Atom.Interrupt)
  })
  return atom
}
