import { MultiBar } from "cli-progress"
import { Effect } from "effect"
import { type DefaultRenderer, Listr, ListrLogger, type ListrTask, ProcessOutput } from "listr2"
import { setImmediate } from "node:timers/promises"
import { type Progress, type Sender, Sipper, Task } from "sipper"
import { Bars } from "sipper-platform"
import type { Terminal } from "./terminal.ts"

/** Runs `tasks` tasks at once, of `total` updates each. */
export type Display = (terminal: Terminal, tasks: number, total: number) => Promise<unknown>

/** Real work gives way to the event loop, and a display that draws on a timer would otherwise never draw. */
const burst = 100

const labels = (tasks: number) => Array.from({ length: tasks }, (_, index) => `task ${index}`)

export const counting = (total: number) =>
  Sipper.gen(function* (sender: Sender.Sender<Progress.Progress>) {
    for (let completed = 1; completed <= total; completed++) {
      yield* sender.send({ completed, total })
      if (completed % burst === 0) yield* Effect.promise(() => setImmediate())
    }
  })

const count = async (total: number, update: (completed: number) => void) => {
  for (let completed = 1; completed <= total; completed++) {
    update(completed)
    if (completed % burst === 0) await setImmediate()
  }
}

const tracked = (tasks: number, total: number) =>
  Effect.forEach(labels(tasks), (label) => Task.track(counting(total), label), { concurrency: "unbounded" })

export const barsOn = (terminal: Terminal) => Bars.layer({ output: terminal, mode: "live", color: true })

export const untracked: Display = (_, tasks, total) =>
  Effect.runPromise(Effect.forEach(labels(tasks), () => counting(total), { concurrency: "unbounded" }))

export const unwatched: Display = (_, tasks, total) => Effect.runPromise(tracked(tasks, total))

export const bars: Display = (terminal, tasks, total) =>
  Effect.runPromise(Effect.provide(tracked(tasks, total), barsOn(terminal)))

const reporting = Effect.fnUntraced(function* (total: number) {
  for (let completed = 1; completed <= total; completed++) {
    yield* Task.report({ completed, total })
    if (completed % burst === 0) yield* Effect.promise(() => setImmediate())
  }
})

const reported = (tasks: number, total: number) =>
  Effect.forEach(labels(tasks), (label) => Task.trackEffect(reporting(total), label), { concurrency: "unbounded" })

export const reportsUnwatched: Display = (_, tasks, total) => Effect.runPromise(reported(tasks, total))

export const reports: Display = (terminal, tasks, total) =>
  Effect.runPromise(Effect.provide(reported(tasks, total), barsOn(terminal)))

export const cliProgress: Display = async (terminal, tasks, total) => {
  const display = new MultiBar({ stream: terminal, format: "{label} {bar} {value}/{total} {percentage}% ETA {eta}s" })
  await Promise.all(
    labels(tasks).map((label) => {
      const bar = display.create(total, 0, { label })
      return count(total, (completed) => bar.update(completed))
    })
  )
  display.stop()
}

export const runListr = async (
  terminal: Terminal,
  tasks: Array<ListrTask<unknown, typeof DefaultRenderer>>
): Promise<void> => {
  const stream = terminal as unknown as NodeJS.WriteStream
  const logger = new ListrLogger({ useIcons: true, processOutput: new ProcessOutput(stream, stream) })
  // It chooses its renderer by the process's stdout, whatever stream it is given.
  const { isTTY } = process.stdout
  process.stdout.isTTY = true
  const list = new Listr(tasks, { concurrent: true, registerSignalListeners: false, rendererOptions: { logger } })
  process.stdout.isTTY = isTTY
  await list.run()
}

export const listr2: Display = (terminal, tasks, total) =>
  runListr(
    terminal,
    labels(tasks).map((title) => ({
      title,
      task: (_, task) => {
        const bar = task.progress({ total })
        return count(total, (completed) => bar.update(completed))
      }
    }))
  )
