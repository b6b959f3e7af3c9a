// Overall progress for a terminal's tab or the taskbar: `ESC ] 9;4;state;percent ESC \`.
import * as Option from "effect/Option"
import * as Progress from "sipper/Progress"
import type * as Task from "sipper/Task"
import { countAll, countDone, countEnded } from "../../shared/figures.ts"
import type { Row } from "../layout/rows.ts"
import { isRunning, knowsChildren } from "../layout/states.ts"

const states = { value: 1, error: 2, unknown: 3 }

/** Ghostty forgets the progress after about 15 seconds. */
export const repeatMillis = 5000

/** A start and a duration come from two clocks, so an end that is worked out from them may be this late. */
const slackMillis = 5

/** Whether all of `counts` started before any ended. Where one started later, as in a queue, any number may follow. */
const startedTogether = (counts: Task.Counts, listed: ReadonlyArray<Task.Entry>): boolean => {
  if (countEnded(counts) === 0) return true
  if (counts.running === 0 || listed.length < countAll(counts)) return false
  const lastStart = Math.max(...listed.map(({ startedAt = 0 }) => startedAt))
  return listed.every(
    ({ elapsedMillis = 0, outcome, startedAt = 0 }) => !outcome || startedAt + elapsedMillis > lastStart + slackMillis
  )
}

/** How far the tasks in `counts` have come, if their number is known, and is more than one or that one's progress is known. */
const fractionOf = (
  counts: Task.Counts | undefined,
  areKnown: boolean,
  rows: ReadonlyArray<Row>
): number | undefined => {
  const all = countAll(counts)
  if (counts === undefined || all === 0) return undefined
  const listed = rows.filter(({ siblings, task }) => siblings === counts && !task.span).map(({ task }) => task)
  if (!areKnown && !startedTogether(counts, listed)) return undefined
  const fractions = listed
    .filter(isRunning)
    .map(
      (task) =>
        (task.progress && Option.getOrUndefined(Progress.fraction(task.progress))) ??
        fractionOf(task.children, knowsChildren(task), rows)
    )
  if (all === 1) return fractions[0]
  const done = fractions.reduce<number>((sum, fraction) => sum + (fraction ?? 0), countDone(counts) + counts.failure)
  return Math.min(1, done / all)
}

/** The sequence for these tasks, or `undefined` while none runs. */
export const taskbarOf = (rows: ReadonlyArray<Row>): string | undefined => {
  const first = rows.find(({ task }) => isRunning(task))
  if (first === undefined) return undefined
  const fraction = fractionOf(first.siblings, first.knowsSiblings, rows)
  const hasFailed = rows.some(({ task }) => task.outcome === "failure" && !task.transient)
  const state = hasFailed ? "error" : fraction === undefined ? "unknown" : "value"
  return `\x1b]9;4;${states[state]};${Math.floor(100 * (fraction ?? 0))}\x1b\\`
}
