import type { Progress } from "../../Progress.ts"

/** Whether a number can be an amount of work. Progress is plain data, so nothing has checked it before us. */
export const isAmount = (value: number | undefined): value is number =>
  typeof value === "number" && value >= 0 && value < Infinity

export const completedOf = (progress: Progress): number => (isAmount(progress.completed) ? progress.completed : 0)

export const totalOf = (progress: Progress): number | undefined =>
  isAmount(progress.total) ? progress.total : undefined

export const fractionOf = (progress: Progress): number | undefined => {
  const total = totalOf(progress)
  if (total === undefined) return undefined
  return total === 0 ? 1 : Math.min(1, completedOf(progress) / total)
}

/** A copy without the fields that are `undefined`, so that an unknown value is absent. */
export const figure = ({ completed, total, unit, message, rate, etaMillis }: Progress): Progress => {
  const result: { -readonly [K in keyof Progress]: Progress[K] } = { completed }
  if (total !== undefined) result.total = total
  if (unit !== undefined) result.unit = unit
  if (message !== undefined) result.message = message
  if (rate !== undefined) result.rate = rate
  if (etaMillis !== undefined) result.etaMillis = etaMillis
  return result
}

/** A copy with another rate and estimate. */
export const paced = (
  { completed, message, total, unit }: Progress,
  rate: number | undefined,
  etaMillis: number | undefined
): Progress => figure({ completed, total, unit, message, rate, etaMillis })
