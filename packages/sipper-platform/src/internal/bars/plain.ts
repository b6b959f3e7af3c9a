import type * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import type * as Task from "sipper/Task"
import { customize } from "./layout/line.ts"
import type { Display, Look, State } from "./display.ts"
import { figuresOf } from "./layout/numbers.ts"
import { printable, type Row, rowsOf } from "./layout/rows.ts"
import { makeStallFilter } from "./layout/stalls.ts"
import { painter, styleOf } from "./layout/style.ts"
import { describeRest, emptyTally } from "./layout/tally.ts"
import type { Terminal } from "./terminal/terminal.ts"
import { sanitize } from "./terminal/text.ts"

const periodMillis = 10_000
const runningPerPeriod = 5
const endsPerPeriod = 20

const words: Record<Task.Outcome, string> = { success: "done", failure: "failed", interrupted: "interrupted" }

const pathOf = (row: Row): string => `${row.parent ? `${pathOf(row.parent)} > ` : ""}${sanitize(row.task.label)}`

const lineOf = (row: Row, look: Look): string => {
  const task = printable(row.task)
  const { amount, eta, rate } = figuresOf(task)
  const word = painter(look.color)(styleOf(task), `[${task.outcome ? words[task.outcome] : "running"}]`)
  const doing = task.outcome === "success" ? "" : task.progress?.message
  const details = task.message || [doing, amount, rate, eta].filter(Boolean).join(", ")
  const text = `${word} ${pathOf(row)}${details && `: ${details}`}`
  return customize(look, { task, depth: row.depth, width: Infinity, text })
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
export const makePlain = (terminal: Terminal, look: Look, console: Console.Console): Display => {
  const withoutStalls = makeStallFilter()
  // Roots have a budget of their own, so that their children cannot use it up.
  const fullBudget = () => ({ roots: endsPerPeriod, nested: endsPerPeriod })
  let budget = fullBudget()
  let state: State | undefined
  let endsSeen = new Set<number>()
  let accounted = emptyTally()
  let nextPeriod = periodMillis

  const join = (lines: ReadonlyArray<string>): string => lines.map((line) => `${line}\n`).join("")
  const print = (lines: ReadonlyArray<string>): void => {
    if (lines.length > 0) terminal.write(join(lines))
  }

  /** Counts the ends that have had no line since the last such count, and `running` tasks beside them. */
  const rest = ({ tally }: State, running: number): Array<string> => {
    const ended = tally.all - tally.running
    const all = ended - accounted.all + running
    const failed = tally.failed - accounted.failed
    accounted = { all: ended, running: 0, failed: tally.failed }
    return all > 0 ? [`... ${describeRest({ all, running, failed })}`] : []
  }

  const update = (next: State): void => {
    state = next
    const ended = childrenFirst(rowsOf(next.tree)).filter((row) => row.task.outcome !== undefined)
    const lines: Array<string> = []
    for (const row of ended) {
      if (endsSeen.has(row.task.id)) continue
      if (row.task.outcome === "failure") accounted.failed++
      else if (budget[row.parent ? "nested" : "roots"]-- <= 0) continue
      accounted.all++
      lines.push(lineOf(row, look))
    }
    endsSeen = new Set(ended.map((row) => row.task.id))
    print(lines)
  }

  const refresh = (now: number): void => {
    const tree = state && withoutStalls(state.tree, now)
    if (now < nextPeriod) return
    nextPeriod = now + periodMillis
    budget = fullBudget()
    if (state === undefined || tree === undefined) return
    const running = rowsOf(tree)
      .filter((row) => row.task.outcome === undefined)
      .slice(0, runningPerPeriod)
    print([...running.map((row) => lineOf(row, look)), ...rest(state, state.tally.running - running.length)])
  }

  const finish = Effect.callback<void>((resume) =>
    terminal.writeInBackground(join(state ? rest(state, 0) : []), () => resume(Effect.void))
  )

  return { console, update, refresh, finish }
}
