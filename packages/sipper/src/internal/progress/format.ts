import { completedOf, type Progress, totalOf } from "./value.ts"

const byteUnits = ["B", "KiB", "MiB", "GiB", "TiB", "PiB"]

const round = (value: number, digits: number): number => Number(value.toFixed(digits))

const bytes = (count: number): string => {
  let power = 0
  let shown = Math.round(count)
  // Compared after rounding, so that 1023.96 KiB reads "1 MiB" and not "1024 KiB".
  while (shown >= 1024 && power < byteUnits.length - 1) shown = round(count / 1024 ** ++power, 1)
  return `${shown} ${byteUnits[power]}`
}

const percent = (completed: number, total: number): string =>
  // The 1e-9 makes up for binary rounding (0.29 * 100 is below 29). Only finished work shows 100%.
  `${completed >= total ? 100 : Math.min(99, Math.floor((completed / total) * 100 + 1e-9))}%`

export const format = (progress: Progress): string => {
  const completed = completedOf(progress)
  const total = totalOf(progress)
  const { unit } = progress
  if (unit === "%") return percent(completed, total ?? 100)
  const amount = unit === "bytes" ? bytes : (value: number) => `${round(value, 2)}`
  const suffix = unit && unit !== "bytes" ? ` ${unit}` : ""
  return total === undefined
    ? `${amount(completed)}${suffix}`
    : `${amount(completed)} / ${amount(total)}${suffix} (${percent(completed, total)})`
}
