// An `any`, such as parsed JSON or a caught error, gets past the types. It must not fail the work once somebody watches,
// nor keep a tree from being encoded.
import { compact, isAmount, type Progress } from "../../progress/value.ts"
import { type Counts, makeCounts } from "./counts.ts"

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

export const naturalOf = (value: number | undefined): number =>
  Math.min(Math.floor(amountOf(value) ?? 0), Number.MAX_SAFE_INTEGER)

/** What a mirrored tree claims is not checked against its tasks, so a sum may be out of range. */
export const countsOf = (counts: Counts): Counts => makeCounts((key) => naturalOf(counts[key]))

export const progressOf = (progress: Progress): Progress => {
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

export const maxLength = 1000

/** A slice of a string keeps the whole of it alive. Joining it to another makes a copy. */
export const copyOf = (text: string): string => ` ${text}`.slice(1)

/** Cuts a text to `maxLength`, but never between the halves of a surrogate pair. */
export const clip = (text: string): string => {
  const kept = text.length <= maxLength ? text : `${text.slice(0, maxLength - 1).replace(/[\ud800-\udbff]$/, "")}…`
  return copyOf(kept)
}
