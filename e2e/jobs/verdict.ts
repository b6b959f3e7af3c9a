// Judges a job of the chaos test by the events that its runs noted.
import type { Event } from "./board.ts"

/**
 * What went wrong with a `Steps` job of `steps` steps, given its events in order and its output.
 *
 * A step is finished once a run has passed it, and a run that reaches it after that must not run it. A run that reached
 * it earlier may: no engine can stop a process that is frozen between a step's admission and its first line.
 */
export const faultsOf = (events: ReadonlyArray<Event>, steps: number, output: ReadonlyArray<string>): Array<string> => {
  const faults = new Set<string>()
  if (output.length !== steps + 1) faults.add("the output is not whole")

  for (let step = 0; step < steps; step++) {
    const ofStep = events.filter((event) => event.step === step)
    const finish = ofStep.findIndex(({ what }) => what === "passed")
    const values = (what: string) => ofStep.filter((event) => event.what === what).map(({ value }) => value)
    if (finish === -1 || !values("ran").includes(output[step])) faults.add(`step ${step} did not give the output`)
    if (values("passed").some((value) => value !== output[step])) faults.add(`step ${step} had another result`)

    const early = new Set(ofStep.slice(0, finish).map(({ run }) => run))
    const passed = new Set<string>()
    for (const { what, run } of finish === -1 ? [] : ofStep.slice(finish)) {
      if (what === "passed") passed.add(run)
      if (what === "ran" && (passed.has(run) || !early.has(run))) faults.add(`step ${step} ran again`)
    }
  }

  // A finalizer may run again after a kill, but always for the same end.
  const ends = events.filter(({ what }) => what === "ended")
  if (ends.length === 0) faults.add("the finalizer did not run")
  if (ends.some(({ value }) => value !== JSON.stringify(output))) faults.add("the job had another end")
  return [...faults]
}
