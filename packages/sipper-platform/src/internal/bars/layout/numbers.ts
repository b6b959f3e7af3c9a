import * as Progress from "sipper/Progress"
import type * as Task from "sipper/Task"
import { grouped } from "../../shared/figures.ts"
import { sanitize } from "../terminal/text.ts"
import { isRunning } from "./states.ts"

/** The numbers of a task as text. One that does not apply is empty. */
export interface Numbers {
  readonly amount: string
  /** The amount at its shortest, for a narrow terminal. */
  readonly brief: string
  readonly rate: string
  readonly eta: string
}

const two = (value: number): string => String(value).padStart(2, "0")

const formatTime = (millis: number): string => {
  const seconds = Math.ceil(millis / 1000)
  const minutes = Math.floor(seconds / 60)
  const hours = Math.floor(minutes / 60)
  if (minutes === 0) return `${seconds}s`
  if (hours === 0) return `${minutes}m${two(seconds % 60)}s`
  return hours < 100 ? `${hours}h${two(minutes % 60)}m` : ">99h"
}

/** In tenths of a second during the first minute. */
export const formatDuration = (millis: number): string =>
  millis < 59_950 ? `${(millis / 1000).toFixed(1)}s` : formatTime(Math.round(millis / 1000) * 1000)

/** Empty for a task that has not started. */
export const elapsedOf = ({ elapsedMillis }: Task.Entry): string =>
  elapsedMillis === undefined ? "" : formatDuration(elapsedMillis)

const amountOf = ({ completed, total, unit }: Progress.Progress): string => {
  if (unit === "bytes" || unit === "%") return Progress.format({ completed, total, unit })
  const suffix = unit ? ` ${sanitize(unit, 40)}` : ""
  return grouped(Progress.format({ completed, total })).replace(/ \(.*|$/, (percent) => suffix + percent)
}

/** Work that has only a message to send gives it with a `completed` of 0. */
export const hasFigure = (progress: Progress.Progress | undefined): progress is Progress.Progress =>
  progress !== undefined &&
  (progress.completed > 0 || progress.total !== undefined || progress.unit === "%" || !progress.message)

const formatRate = (rate: number, unit: string | undefined): string => {
  if (unit === "bytes") return `${Progress.format({ completed: rate, unit })}/s`
  const [amount, per] = rate >= 1 || rate === 0 ? [rate, "s"] : rate >= 1 / 60 ? [rate * 60, "min"] : [rate * 3600, "h"]
  return `${Number(amount.toFixed(amount < 100 ? 1 : 0))}/${per}`
}

export const numbersOf = (task: Task.Entry): Numbers => {
  const { progress } = task
  if (!hasFigure(progress)) return { amount: "", brief: "", rate: "", eta: "" }
  const { completed, etaMillis, rate, total, unit } = progress
  const amount = amountOf(progress)
  const running = isRunning(task)
  return {
    amount,
    brief: total === undefined ? amount : Progress.format({ completed, total, unit: "%" }),
    rate: running && rate !== undefined && unit !== "%" ? grouped(formatRate(rate, unit)) : "",
    eta: running && etaMillis ? `ETA ${formatTime(etaMillis)}` : ""
  }
}
