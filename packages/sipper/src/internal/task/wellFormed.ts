// An `any`, such as parsed JSON or a caught error, gets past the types. It must not fail the work once somebody watches,
// nor keep a tree from being encoded.
import { compact, isAmount, type Progress } from "../progress/value.ts"
import { makeCounts } from "./counts.ts"
import type { Entry, Tree } from "./model.ts"

export const textOf = (value: unknown): string => {
  try {
    return String(value)
  } catch {
    return "unknown"
  }
}

const optionalText = (value: unknown): string | undefined =>
  value === undefined || value === null ? undefined : textOf(value)

const amountOf = (value: number | undefined): number | undefined => (isAmount(value) ? value : undefined)

/** A copy that the Schema accepts, whatever the work sent. */
export const encodable = (progress: Progress): Progress => {
  try {
    return compact({
      completed: amountOf(progress.completed) ?? 0,
      total: amountOf(progress.total),
      unit: optionalText(progress.unit),
      message: optionalText(progress.message),
      rate: amountOf(progress.rate),
      etaMillis: amountOf(progress.etaMillis)
    })
  } catch {
    return { completed: 0 }
  }
}

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null

const textsOf = (texts: ReadonlyArray<string> | undefined): ReadonlyArray<string> | undefined =>
  Array.isArray(texts) ? texts.map(textOf) : undefined

/** An outcome that we do not know has ended the task, but not as a success. */
const outcomeOf = ({ outcome }: Entry): Entry["outcome"] =>
  !outcome ? undefined : outcome === "success" || outcome === "failure" ? outcome : "interrupted"

const wellFormedEntry = (entry: Entry): Entry => ({
  ...entry,
  label: textOf(entry.label),
  progress: entry.progress && isObject(entry.progress) ? encodable(entry.progress) : undefined,
  outcome: outcomeOf(entry),
  message: optionalText(entry.message),
  status: optionalText(entry.status),
  log: textsOf(entry.log),
  warnings: textsOf(entry.warnings),
  pending: entry.pending === true,
  skipped: entry.skipped === true
})

/** A tree from elsewhere, without what its type does not allow. */
export const wellFormedTree = (tree: Tree | undefined): Tree => {
  const { counts, omitted, runId, tasks } = tree ?? {}
  return {
    tasks: Array.isArray(tasks) ? tasks.filter(isObject).map(wellFormedEntry) : [],
    omitted: Math.floor(amountOf(omitted) ?? 0),
    counts: counts ? makeCounts((key) => Math.floor(amountOf(counts[key]) ?? 0)) : undefined,
    runId
  }
}
