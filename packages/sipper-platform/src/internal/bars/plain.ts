import type * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import { countEnded, hasEnded, isRunning, type Snapshot, type Stage, stageOf } from "sipper/internal/task"
import type { Display } from "./display.ts"
import { customize, type LineOptions } from "./layout/line.ts"
import { numbersOf } from "./layout/numbers.ts"
import { describeHidden, printable, type Row, rowsOf } from "./layout/rows.ts"
import { makeStallFilter } from "./layout/stalls.ts"
import { painter, styleOf } from "./layout/style.ts"
import type { Terminal } from "./terminal/terminal.ts"
import { sanitize } from "./terminal/text.ts"

const periodMillis = 10_000
const runningPerPeriod = 5
const endsPerPeriod = 20

const words: Record<Stage, string> = {
  running: "running",
  success: "done",
  failure: "failed",
  interrupted: "interrupted"
}

const pathOf = (row: Row): string => `${row.parent ? `${pathOf(row.parent)} > ` : ""}${sanitize(row.task.label)}`

const lineOf = (row: Row, options: LineOptions): string => {
  const task = printable(row.task)
  const { amount, eta, rate } = numbersOf(task)
  const word = painter(options.color)(styleOf(task), `[${words[stageOf(task)]}]`)
  const doing = stageOf(task) === "success" ? "" : task.progress?.message
  const details = task.message || [doing, amount, rate, eta].filter(Boolean).join(", ")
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
  // Roots have a quota of their own, so that their children cannot use it up.
  const fullQuota = () => ({ roots: endsPerPeriod, nested: endsPerPeriod })
  let quota = fullQuota()
  let snapshot: Snapshot | undefined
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
    const ended = countEnded(counts)
    const all = ended - endsPrinted + running
    const failed = counts.failure - failuresPrinted
    endsPrinted = ended
    failuresPrinted = counts.failure
    return all > 0 ? [`... ${describeHidden(all, running, failed)}`] : []
  }

  const update = (next: Snapshot): void => {
    snapshot = next
    const ended = childrenFirst(rowsOf(next.tree)).filter((row) => hasEnded(row.task))
    const lines: Array<string> = []
    for (const row of ended) {
      if (endsSeen.has(row.task.id)) continue
      if (stageOf(row.task) === "failure") failuresPrinted++
      else if (quota[row.parent ? "nested" : "roots"]-- <= 0) continue
      endsPrinted++
      lines.push(lineOf(row, options))
    }
    endsSeen = new Set(ended.map((row) => row.task.id))
    print(lines)
  }

  const refresh = (now: number): void => {
    const tree = snapshot && withoutStalls(snapshot.tree, now)
    if (now < nextPeriod) return
    nextPeriod = now + periodMillis
    quota = fullQuota()
    if (snapshot === undefined || tree === undefined) return
    const running = rowsOf(tree)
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
