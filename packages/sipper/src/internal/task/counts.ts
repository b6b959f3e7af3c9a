import type { Counts } from "./model.ts"
import { hasLeft, type Staged, stageOf } from "./stage.ts"

export type Counters = { -readonly [Key in keyof Counts]: number }

/** Counts with `f` of each key. */
export const makeCounts = (f: (key: keyof Counts) => number = () => 0): Counters => ({
  pending: f("pending"),
  running: f("running"),
  success: f("success"),
  skipped: f("skipped"),
  failure: f("failure"),
  interrupted: f("interrupted"),
  transient: f("transient")
})

/** Adds a task to the counts, or takes it out again. */
export const count = (counters: Counters, task: Staged, change: 1 | -1): void => {
  counters[stageOf(task)] += change
  if (hasLeft(task)) counters.transient += change
}

export const countEnded = ({ failure, interrupted, skipped, success }: Counts): number =>
  success + skipped + failure + interrupted

export const countAll = (counts: Counts): number => counts.pending + counts.running + countEnded(counts)

/** The counts once every running task has been interrupted, and every pending one skipped. */
export const allEnded = (counts: Counts): Counts => ({
  ...counts,
  pending: 0,
  running: 0,
  skipped: counts.skipped + counts.pending,
  interrupted: counts.interrupted + counts.running
})
