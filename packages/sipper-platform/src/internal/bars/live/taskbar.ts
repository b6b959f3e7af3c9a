// Overall progress for a terminal's tab or the taskbar: `ESC ] 9;4;state;percent ESC \`.
import * as Option from "effect/Option"
import * as Progress from "sipper/Progress"
import type * as Task from "sipper/Task"
import type { Row } from "../layout/rows.ts"
import { countAll, countDone, isRunning } from "../layout/states.ts"

const states = { value: 1, error: 2, unknown: 3 }

/** Ghostty forgets the progress after about 15 seconds. */
export const repeatMillis = 5000

/** How far the tasks in `counts` have come, if there is more than one or that one's progress is known. */
const fractionOf = (counts: Task.Counts | undefined, running: ReadonlyArray<Row>): number | undefined => {
  const all = countAll(counts)
  if (counts === undefined || all === 0) return undefined
  const fractions = running
    .filter(({ siblings, task }) => siblings === counts && !task.span)
    .map(
      ({ task: { children, progress } }) =>
        (progress && Option.getOrUndefined(Progress.fraction(progress))) ?? fractionOf(children, running)
    )
  if (all === 1) return fractions[0]
  const done = fractions.reduce<number>((sum, fraction) => sum + (fraction ?? 0), countDone(counts) + counts.failure)
  return Math.min(1, done / all)
}

/** The sequence for these tasks, or `undefined` while none runs. */
export const taskbarOf = (rows: ReadonlyArray<Row>): string | undefined => {
  const running = rows.filter(({ task }) => isRunning(task))
  if (running.length === 0) return undefined
  const fraction = fractionOf(running[0]?.siblings, running)
  const hasFailed = rows.some(({ task }) => task.outcome === "failure" && !task.transient)
  const state = hasFailed ? "error" : fraction === undefined ? "unknown" : "value"
  return `\x1b]9;4;${states[state]};${Math.floor(100 * (fraction ?? 0))}\x1b\\`
}
