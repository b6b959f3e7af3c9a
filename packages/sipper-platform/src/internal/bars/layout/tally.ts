import type * as Task from "sipper/Task"

/** Tasks by state. A tree lists only some of them, and a display must still say when others have failed. */
export interface Tally {
  all: number
  running: number
  failed: number
}

export const emptyTally = (): Tally => ({ all: 0, running: 0, failed: 0 })

export const countEvent = (tally: Tally, event: Task.Event): void => {
  if (event._tag === "Started") {
    tally.all++
    tally.running++
  } else if (event._tag === "Ended") {
    tally.running--
    if (event.outcome === "failure") tally.failed++
  }
}

/** `12 more (3 running, 1 failed)`. */
export const describeRest = ({ all, failed, running }: Tally): string => {
  const details = [running > 0 && `${running} running`, failed > 0 && `${failed} failed`].filter(Boolean)
  return `${all} more${details.length > 0 ? ` (${details.join(", ")})` : ""}`
}
