import type * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import { countEnded, hasEnded, hasLeft, isRunning, type Snapshot, type Stage, stageOf } from "sipper/internal/task"
import type { Display } from "./display.ts"
import { customize, type LineOptions } from "./layout/line.ts"
import { numbersOf } from "./layout/numbers.ts"
import { describeHidden, doingOf, printable, type Row, rowsOf, warningOf } from "./layout/rows.ts"
import { later } from "./layout/shown.ts"
import { makeStallFilter } from "./layout/stalls.ts"
import { painter, styleOf } from "./layout/style.ts"
import type { Terminal } from "./terminal/terminal.ts"
import { sanitize } from "./terminal/text.ts"

const periodMillis = 10_000
const runningPerPeriod = 5
const endsPerPeriod = 20

const words: Record<Stage, string> = {
  pending: "pending",
  running: "running",
  skipped: "skipped",
  success: "done",
  failure: "failed",
  interrupted: "interrupted"
}

const pathOf = (row: Row): string => `${row.parent ? `${pathOf(row.parent)} > ` : ""}${sanitize(row.task.label)}`

const lineOf = (row: Row, options: LineOptions): string => {
  const task = printable(row.task)
  const { amount, elapsed, eta, rate } = numbersOf(task)
  const word = painter(options.color)(styleOf(task), `[${words[stageOf(task)]}]`)
  const details =
    task.message || [doingOf(task), amount, rate, eta, elapsed, warningOf(task)].filter(Boolean).join(", ")
  const text = `${word} ${pathOf(row)}${details && `: ${details}`}`
  return customize(options, { task, depth: row.depth, width: Infinity, text })
}

/** Children before their parent, as they ended. */
const childrenFirst = (rows: ReadonlyArray<Row>): Array<Row> => {
  const result: Array<Row> = []
  const open: Array<Row> = []
  for (const row of rows) {
    result.push(...open.splice(row.depth).reverse())
    open.push(row)
  }
  return result.concat(open.reverse())
}

/** Lines for a log: one when a task ends, and what still runs once a period. Their number is bounded, failures aside. */
export const makePlain = (terminal: Terminal, options: LineOptions, console: Console.Console): Display => {
  const withoutStalls = makeStallFilter()
  // Roots have a quota of their own, so that their children cannot use it up, and so do transient tasks.
  const fullQuota = () => ({ roots: endsPerPeriod, nested: endsPerPeriod })
  let transientQuota = fullQuota()
  let quota = fullQuota()
  let snapshot: Snapshot | undefined
  let takenAt = 0
  let endsSeen = new Set<number>()
  // How many of the ended tasks, and of the failed ones, a line has named or counted.
  let endsPrinted = 0
  let failuresPrinted = 0
  let nextPeriod = periodMillis

  const join = (lines: ReadonlyArray<string>): string => lines.map((line) => `${line}\n`).join("")
  const print = (lines: ReadonlyArray<string>): void => {
    if (lines.length > 0) terminal.write(join(lines))
  }

  /** A line that counts the ended tasks which no line has named or counted, and `running` tasks beside them. */
  const countHidden = ({ counts }: Snapshot, running: number): Array<string> => {
    const ended = countEnded(counts) - counts.transient
    const all = ended - endsPrinted + running
    const failed = counts.failure - failuresPrinted
    endsPrinted = ended
    failuresPrinted = counts.failure
    return all > 0 ? [`... ${describeHidden(all, running, failed)}`] : []
  }

  const update = (next: Snapshot, now: number): void => {
    snapshot = next
    takenAt = now
    const ended = childrenFirst(rowsOf(next)).filter(({ task }) => hasEnded(task) && !hasLeft(task))
    const lines: Array<string> = []
    for (const row of ended) {
      if (endsSeen.has(row.task.id)) continue
      const failed = stageOf(row.task) === "failure"
      // A program may catch the failures of its spans by the thousand, so those need a place in the quota too.
      const left = row.task.transient ? transientQuota : failed ? undefined : quota
      if (left && left[row.parent ? "nested" : "roots"]-- <= 0) continue
      if (failed) failuresPrinted++
      endsPrinted++
      lines.push(lineOf(row, options))
    }
    endsSeen = new Set(ended.map((row) => row.task.id))
    print(lines)
  }

  const refresh = (now: number): void => {
    const tree = snapshot && withoutStalls(snapshot, now)
    if (now < nextPeriod) return
    nextPeriod = now + periodMillis
    quota = fullQuota()
    transientQuota = fullQuota()
    if (snapshot === undefined || tree === undefined) return
    const running = rowsOf(later(tree, now - takenAt))
      .filter((row) => isRunning(row.task))
      .slice(0, runningPerPeriod)
    print([
      ...running.map((row) => lineOf(row, options)),
      ...countHidden(snapshot, snapshot.counts.running - running.length)
    ])
  }

  const finish = Effect.callback<void>((resume) =>
    terminal.writeInBackground(join(snapshot ? countHidden(snapshot, 0) : []), () => resume(Effect.void))
  )

  return { console, update, refresh, finish }
}
