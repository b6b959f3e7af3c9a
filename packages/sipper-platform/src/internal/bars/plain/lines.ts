// The text of plain lines.
import { hasEnded, type Place, stageOf } from "sipper/internal/task"
import type * as Task from "sipper/Task"
import { errorLines } from "../layout/error.ts"
import { customize, type LineOptions } from "../layout/line.ts"
import { asTheyAre, childrenOf, elapsedOf, numbersOf } from "../layout/numbers.ts"
import { pathOf } from "../layout/path.ts"
import { doingOf } from "../layout/rows.ts"
import { type Mark, markOf, painter, styles } from "../layout/style.ts"
import { clipMiddle, linesOf, sanitize } from "../terminal/text.ts"

const words: Record<Mark, string> = {
  pending: "pending",
  running: "running",
  skipped: "skipped",
  success: "done",
  warned: "warned",
  failure: "failed",
  interrupted: "interrupted"
}

/**
 * GitHub's runner takes `::name` at a line's start for a command, and `##[name]` anywhere in it. Azure and TeamCity have
 * `##vso[` and `##teamcity[`. A container does not see their variables, so these get a space wherever the program runs.
 * Characters with no width do not count, since the runner may compare without them.
 */
export const withoutCommands = (line: string): string =>
  line.replace(/^([\s\p{Cf}]*:)(?=\p{Cf}*:)/u, "$1 ").replace(/#(?=\p{Cf}*#[\w\p{Cf}]{0,20}\[)/gu, "# ")

/** Less than a second is left out, as noise. */
const timeOf = (task: Task.Entry): string => ((task.elapsedMillis ?? 0) >= 1000 ? elapsedOf(task) : "")

const detailsOf = ({ children }: Place, task: Task.Entry, error: string | undefined): string => {
  const { amount, eta, rate } = numbersOf(task, asTheyAre)
  const stage = stageOf(task)
  const count = stage === "running" || children.failed > 0 ? childrenOf(children, asTheyAre) : ""
  const elapsed = stage === "running" ? timeOf(task) : ""
  return error ?? [doingOf(task, 500), amount, rate, eta, count, elapsed].filter(Boolean).join(", ")
}

/**
 * The line that says how a task stands. After it come the rest of an error of several lines, and the time that the task
 * took. That is not on the first line because programs match the whole of it.
 */
export const stageLines = (place: Place, task: Task.Entry, options: LineOptions): Array<string> => {
  const [error, ...more] = errorLines(task.message)
  if (hasEnded(task) && timeOf(task)) more.push(`took ${timeOf(task)}`)
  const mark = markOf(task, place.children.failed)
  const details = detailsOf(place, task, error)
  const text = `${painter(options.color)(styles[mark], `[${words[mark]}]`)} ${pathOf(place)}${details && `: ${details}`}`
  const first = customize(options, { task, depth: place.depth, width: Infinity, text })
  // A `render` that drops the usual line has had the whole error to make its own from.
  const rest = !options.render || sanitize(first).includes(sanitize(text)) ? more : []
  return [first, ...rest.map((line) => `  | ${line}`)].map(withoutCommands)
}

const names = /* @__PURE__ */ new WeakMap<Place, string>()

/** Each line of a log or a warning, under its task's name. */
export const saidLines = (place: Place, kind: "Log" | "Warning", text: string, color: boolean): Array<string> => {
  const name = names.get(place) ?? clipMiddle(pathOf(place, 80), 120)
  names.set(place, name)
  const word = kind === "Log" ? painter(color)("dim", "[log]") : painter(color)("yellow", "[warning]")
  return linesOf(text).map((line) => withoutCommands(`${word} ${name}:${line && ` ${line}`}`))
}
