// Gathers what a report shows, in bounded memory. A tree does the counting, and the rest is what a tree forgets.
import type * as Task from "sipper/Task"
import type { Detailed } from "../page/outline.ts"
import { plural } from "../page/words.ts"
import { maxSteps } from "../shared/figures.ts"
import { charactersPerTask, type Kept, maxTasks, prune } from "./keep.ts"
import { copyOf, fitLogs, Log } from "./log.ts"

/** The room, in characters, that the logs of ended tasks share. Those of running tasks share as much again. */
export const logRoom = 10_000_000

/** Of each task. */
const maxWarnings = 200
const maxRetries = 100

const maxSlowest = 10
const maxCounters = 100

export interface Recording {
  /** Each parent comes before its children. */
  readonly tasks: ReadonlyArray<Detailed>
  readonly counts: Task.Counts
  /** The ids of the slowest steps, the slowest first. */
  readonly slowest: ReadonlyArray<number>
  /** These three cover all tasks, listed or not. */
  readonly counters: ReadonlyMap<string, number>
  readonly logCount: number
  readonly warningCount: number
}

export interface Recorder {
  readonly on: (event: Task.Event) => void
  /** Ends the tasks that have not ended, as the close of an observer's layer does. */
  readonly finish: (at: number) => Recording
}

const clip = (text: string, most: number): string => copyOf(text.length <= most ? text : `${text.slice(0, most - 1)}…`)

const hasFailed = ({ entry }: Kept): boolean => entry?.outcome === "failure"

const elapsedOf = ({ entry }: Kept): number => entry?.elapsedMillis ?? 0

export const makeRecorder = (tree: Task.TreeObserver): Recorder => {
  const tasks = new Map<number, Kept>()
  const running = new Map<number | undefined, Kept>()
  const counters = new Map<string, number>()
  let slowest: Array<Kept> = []
  let [roots, ended, endedLines] = [0, 0, 0]
  // What may still be added before the next fit. That is at least the room again, so a fit's cost is spread over it.
  let [spareWeight, spareRunningText, spareEndedText] = [maxTasks, logRoom, logRoom]

  const logsOf = (some: Iterable<Kept>): Array<Log> => Array.from(some).flatMap(({ log }) => log ?? [])

  const fitRunning = (): void => {
    fitLogs(logsOf(running.values()), logRoom)
    spareRunningText = logRoom
  }

  const fitEnded = (): void => {
    prune(tasks, roots, slowest)
    slowest = slowest.filter(({ id }) => tasks.has(id))
    const all = [...tasks.values()].filter(({ entry }) => entry)
    const used = fitLogs(logsOf(all.filter(hasFailed)), logRoom)
    fitLogs(logsOf(all.filter((task) => !hasFailed(task))), logRoom - used)
    spareWeight = Math.max(maxTasks, tasks.size)
    spareEndedText = logRoom
  }

  const add = (id: number, parentId: number | undefined): Kept => {
    const parent = running.get(parentId)
    if (parent) parent.children++
    else roots++
    const task: Kept = {
      id,
      parentId,
      entry: undefined,
      endOrder: 0,
      weight: 0,
      log: undefined,
      warnings: undefined,
      retries: undefined,
      children: 0,
      runningChildren: 0,
      childrenMillis: 0
    }
    tasks.set(id, task)
    return task
  }

  const start = ({ at, id, parentId }: Extract<Task.Event, { _tag: "Started" }>): void => {
    const task = tasks.get(id) ?? add(id, parentId)
    running.set(id, task)
    const parent = running.get(task.parentId)
    if (parent && parent.runningChildren++ === 0) parent.childrenMillis -= at
  }

  const log = (task: Kept, { missed, open, text }: Extract<Task.Event, { _tag: "Logged" }>): void => {
    task.log ??= new Log()
    if (missed) spareRunningText -= task.log.add(`[Not received here: ${plural(missed, "line")}]`, false)
    spareRunningText -= task.log.add(text, open === true)
    if (spareRunningText < 0) fitRunning()
  }

  /** A task that spent most of its time in a few steps of its own leaves its place to them. */
  const noteIfSlow = (task: Kept): void => {
    const millis = elapsedOf(task)
    if (millis <= (slowest[maxSlowest - 1]?.entry?.elapsedMillis ?? 0)) return
    if (task.children <= maxSteps && task.childrenMillis > millis / 2) return
    slowest = [...slowest, task].toSorted((a, b) => elapsedOf(b) - elapsedOf(a)).slice(0, maxSlowest)
  }

  const end = (id: number, at: number): void => {
    const [task, entry] = [tasks.get(id), tree.get(id)]
    if (task === undefined || entry === undefined || task.entry) return
    const parent = running.get(task.parentId)
    if (running.delete(id) && parent && --parent.runningChildren === 0) parent.childrenMillis += at
    if (task.runningChildren > 0) task.childrenMillis += at
    for (const [name, sum] of Object.entries(entry.counters ?? {})) {
      const key = counters.size < maxCounters || counters.has(name) ? name : "other"
      counters.set(key, (counters.get(key) ?? 0) + sum)
    }
    const { message, progress } = entry
    task.entry = {
      ...entry,
      label: clip(entry.label, 1000),
      ...(message && { message: clip(message, 50_000) }),
      ...(progress?.message && { progress: { ...progress, message: clip(progress.message, 1000) } }),
      ...(task.warnings && { warnings: task.warnings }),
      ...(task.retries && { retries: task.retries })
    }
    task.endOrder = ended++
    task.weight = Math.ceil(JSON.stringify(task.entry).length / charactersPerTask)
    noteIfSlow(task)
    if (task.log) {
      spareRunningText += task.log.size
      spareEndedText -= task.log.size
      endedLines += task.log.count
    }
    if ((spareWeight -= task.weight) < 0 || spareEndedText < 0) fitEnded()
  }

  const on = (event: Task.Event): void => {
    if (event._tag === "Advanced" || event._tag === "Counted") return tree.on(event)
    const task = event._tag === "Omitted" ? undefined : running.get(event.id)
    if (event._tag === "Logged") return task && log(task, event)
    tree.on(event)
    if (event._tag === "Planned") add(event.id, event.parentId)
    else if (event._tag === "Started") start(event)
    else if (event._tag === "Ended") end(event.id, event.at)
    else if (task && event._tag === "Warned") {
      if ((task.warnings ??= []).length < maxWarnings) task.warnings.push(clip(event.text, 1000))
    } else if (task && event._tag === "Retrying") {
      const { attempt, delayMillis } = event
      const retry = tree.get(event.id)?.retry
      if (retry && (task.retries ??= []).push({ ...retry, attempt, delayMillis }) > maxRetries) task.retries.shift()
    }
  }

  const finish = (at: number): Recording => {
    for (const { entry, id } of [...tasks.values()].reverse()) {
      if (!entry) on({ _tag: "Ended", id, at, outcome: running.has(id) ? "interrupted" : "notRun" })
    }
    fitEnded()
    // The tree has heard of no lines but those that a mirror never saw.
    const { counts, logCount = 0, warningCount = 0 } = tree.snapshot()
    return {
      tasks: [...tasks.values()].flatMap(({ entry, log }) => (entry ? { ...entry, ...log?.read() } : [])),
      counts,
      slowest: slowest.map(({ id }) => id),
      counters,
      logCount: logCount + endedLines,
      warningCount
    }
  }

  return { on, finish }
}
