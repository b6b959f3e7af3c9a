// Numbers, times and users' text, as the pages write them.
import type * as Task from "sipper/Task"
import { withoutControls } from "../shared/controls.ts"
import { formatSum, grouped } from "../shared/figures.ts"

export type State = ReturnType<typeof Task.stateOf>

/** In the order in which a summary names them. */
export const stateNames: Readonly<Record<State, string>> = {
  failure: "failed",
  interrupted: "interrupted",
  running: "running",
  success: "succeeded",
  skipped: "skipped",
  pending: "pending",
  notRun: "not run",
  unknown: "unknown"
}

/** Text without a terminal's colour codes, and without the characters that would reorder what follows it. */
export const plain = (text: string): string => text.split(/\r?\n/).map(withoutControls).join("\n")

export const number = (value: number): string => grouped(String(value))

export const duration = (millis: number): string => {
  if (millis < 999.5) return `${Math.max(0, Math.round(millis))} ms`
  if (millis < 59_950) return `${(millis / 1000).toFixed(1)} s`
  const seconds = Math.round(millis / 1000)
  const minutes = Math.floor(seconds / 60)
  const hours = Math.floor(minutes / 60)
  if (hours === 0) return `${minutes} min ${seconds % 60} s`
  return hours < 24 ? `${hours} h ${minutes % 60} min` : `${number(Math.floor(hours / 24))} d ${hours % 24} h`
}

/** In UTC, since a page is not read where it is made. */
export const dateTime = (time: Date | number): string => new Date(time).toISOString().replace(/T(.*)\.\d+Z/, " $1 UTC")

/** `9,870 ok, 12 invalid` */
export const counters = (sums: Iterable<readonly [string, number]>): string =>
  Array.from(sums, ([name, sum]) => `${formatSum(sum)} ${withoutControls(name)}`.trimEnd()).join(", ")

/** The states that any task is in, each with its count. */
export const statesOf = (counts: Task.Counts): Array<[State, number]> =>
  (Object.keys(stateNames) as Array<State>).flatMap((state) => (counts[state] > 0 ? [[state, counts[state]]] : []))
