// The text of plain lines.
import type * as Task from "sipper/Task"
import { errorLines, errorOf } from "../layout/error.ts"
import { customize, type LineOptions } from "../layout/line.ts"
import { elapsedOf, numbersOf } from "../layout/numbers.ts"
import { nameOf, type TaskPath } from "../layout/path.ts"
import { doingOf } from "../layout/rows.ts"
import { hasFailedChildren, isRunning } from "../layout/states.ts"
import { type Mark, markOf, painter, type Style, styles } from "../layout/style.ts"
import { attemptOf, childrenOf, countersOf, describeRetry, waitOf } from "../layout/tallies.ts"
import { clipMiddle, linesOf, sanitize } from "../terminal/text.ts"

const words: Record<Mark, string> = {
  pending: "pending",
  running: "running",
  skipped: "skipped",
  success: "done",
  warned: "warned",
  failure: "failed",
  interrupted: "interrupted",
  notRun: "not run",
  unknown: "unknown"
}

/**
 * GitHub's runner takes `::name` at a line's start for a command, and `##[name]` anywhere in it. Azure and TeamCity have
 * `##vso[` and `##teamcity[`. A container does not see their variables, so these get a space wherever the program runs.
 * Characters with no width do not count, since the runner may compare without them.
 */
export const withoutCommands = (line: string): string =>
  line.replace(/^([\s\p{Cf}]*:)(?=\p{Cf}*:)/u, "$1 ").replace(/#(?=\p{Cf}*#[\w\p{Cf}]{0,20}\[)/gu, "# ")

/** Less than a second is left out, as noise. */
const timeOf = (task: Task.Entry): string => ((task.elapsedMillis ?? 0) >= 1000 ? ` (${elapsedOf(task)})` : "")

const longestRemark = 500

const list = (...parts: ReadonlyArray<string>): string => parts.filter(Boolean).join(", ")

const detailsOf = (task: Task.Entry): string => {
  const { amount, eta, rate } = numbersOf(task)
  const count = isRunning(task) || hasFailedChildren(task) ? childrenOf(task) : ""
  const retry = waitOf(task, longestRemark) || attemptOf(task)
  return list(doingOf(task, longestRemark), amount, rate, eta, count, countersOf(task), retry)
}

const textOf = (
  path: TaskPath,
  task: Task.Entry,
  style: Style,
  word: string,
  details: string,
  color: boolean
): string => `${painter(color)(style, `[${word}]`)} ${nameOf(path)}${timeOf(task)}${details && `: ${details}`}`

/** The line that says how a task stands, and after it the rest of an error of several lines. */
export const stateLines = (path: TaskPath, task: Task.Entry, options: LineOptions): Array<string> => {
  const [error, ...more] = errorLines(errorOf(task))
  const details =
    error === undefined ? detailsOf(task) : [list(countersOf(task), attemptOf(task)), error].filter(Boolean).join(": ")
  const mark = markOf(task)
  const text = textOf(path, task, styles[mark], words[mark], details, options.color)
  const first = customize(options, { task, depth: path.depth, width: Infinity, text })
  // A `render` that drops the usual line has had the whole error to make its own from.
  const rest = !options.render || sanitize(first).includes(sanitize(text)) ? more : []
  return [first, ...rest.map((line) => `  | ${line}`)].map(withoutCommands)
}

export type Retrying = Extract<Task.Event, { readonly _tag: "Retrying" }>

export const retryLine = (path: TaskPath, task: Task.Entry, event: Retrying, options: LineOptions): string => {
  const text = textOf(path, task, "yellow", "retrying", describeRetry(event, longestRemark), options.color)
  return withoutCommands(customize(options, { task, depth: path.depth, width: Infinity, text }))
}

const names = /* @__PURE__ */ new WeakMap<TaskPath, string>()

/** Each line of a log or a warning, under its task's name. */
export const textLines = (path: TaskPath, kind: "Logged" | "Warned", text: string, color: boolean): Array<string> => {
  const name = names.get(path) ?? clipMiddle(nameOf(path, 80), 120)
  names.set(path, name)
  const word = kind === "Logged" ? painter(color)("dim", "[log]") : painter(color)("yellow", "[warning]")
  return linesOf(text).map((line) => withoutCommands(`${word} ${name}:${line && ` ${line}`}`))
}
