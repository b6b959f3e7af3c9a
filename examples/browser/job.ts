// A sipper as an Atom. Nothing here knows the DOM: a framework's Atom bindings can draw `view` as it is.
import { Cause, Exit, Option } from "effect"
import { AsyncResult, Atom } from "effect/reactivity"
import { Progress, Sipper } from "sipper"

export interface JobView {
  readonly status: "Ready" | "Running" | "Done" | "Failed" | "Cancelled"
  readonly progress?: Progress.Progress | undefined
  /** The output, or the error's message. */
  readonly result?: string
}

export type Job = Atom.Writable<JobView, "start" | "cancel">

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
      return { status: AsyncResult.isInterrupted(state) ? "Cancelled" : state.waiting ? "Running" : "Ready", progress }
    }
    return Exit.isSuccess(exit)
      ? { status: "Done", progress, result: exit.value }
      : { status: "Failed", progress, result: Cause.prettyErrors(exit.cause)[0]?.message ?? "Interrupted" }
  }

  return Atom.writable(view, (context, command: "start" | "cancel") =>
    context.set(run, command === "cancel" ? Atom.Interrupt : undefined)
  )
}
