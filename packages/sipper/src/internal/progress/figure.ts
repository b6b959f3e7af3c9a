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
