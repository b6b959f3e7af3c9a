// Lines of output through one task, and the cost of a frame.
import { setImmediate } from "node:timers/promises"
import { Effect } from "effect"
import { Task } from "sipper"
import { Bars } from "sipper-platform"
import { cpuMillis, inTurns, printTable } from "../harness.ts"
import { barsOn, runListr } from "./displays.ts"
import { makeTerminal, type Terminal } from "./terminal.ts"

const lineOf = (index: number) => `compiling packages/app/src/components/module-${index}.ts`

const logging = (lines: number) =>
  Effect.gen(function* () {
    for (let index = 1; index <= lines; index++) {
      yield* Task.log(lineOf(index))
      if (index % 100 === 0) yield* Effect.promise(() => setImmediate())
    }
  }).pipe(Task.trackEffect("build"))

const cases = {
  "Bars, live": (terminal: Terminal, lines: number) =>
    Effect.runPromise(Effect.provide(logging(lines), barsOn(terminal))),
  "Bars, plain, which prints each": (output: Terminal, lines: number) =>
    Effect.runPromise(Effect.provide(logging(lines), Bars.layer({ output, mode: "plain" }))),
  "listr2's task output": (terminal: Terminal, lines: number) =>
    runListr(terminal, [
      {
        title: "build",
        rendererOptions: { outputBar: 5 },
        task: async (_, task) => {
          for (let index = 1; index <= lines; index++) {
            task.output = lineOf(index)
            if (index % 100 === 0) await setImmediate()
          }
        }
      }
    ])
}

export const logLines = async (): Promise<void> => {
  const names = Object.keys(cases) as Array<keyof typeof cases>
  const measure = (lines: number) => async (name: keyof typeof cases) => {
    const terminal = makeTerminal()
    const millis = await cpuMillis(() => cases[name](terminal, lines))
    if (terminal.writes === 0) throw new Error(`${name} wrote nothing`)
    return millis
  }
  await inTurns(names, 1, measure(5000))
  const millis = await inTurns(names, 3, measure(100_000))
  printTable(
    ["100,000 log lines", "ms", "Of listr2"],
    names.map((name) => [
      name,
      millis(name).toFixed(0),
      (millis(name) / millis("listr2's task output")).toFixed(3) + "×"
    ])
  )
}

const labels = {
  "30 ASCII characters": "a".repeat(30),
  "2,000 CJK characters": "漢".repeat(2000),
  "200 joined emoji": "👨‍👩‍👧".repeat(200)
}

/** 25 tasks, each with a bar and a line of log that change for every frame. */
const changing = (label: string) =>
  Effect.forEach(
    Array.from({ length: 25 }, (_, index) => `${index}${label}`),
    (name) =>
      Effect.gen(function* () {
        for (let completed = 1; completed <= 30; completed++) {
          yield* Task.report({ completed, total: 30 })
          yield* Task.log(`${completed} ${name}`)
          yield* Effect.sleep(100)
        }
      }).pipe(Task.trackEffect(name)),
    { concurrency: "unbounded" }
  )

export const frameCost = async (): Promise<void> => {
  const measure = async (label: string) => {
    const terminal = Object.assign(makeTerminal(), { columns: 120, rows: 51 })
    const millis = await cpuMillis(() => Effect.runPromise(Effect.provide(changing(label), barsOn(terminal))))
    return millis / terminal.writes
  }
  const names = Object.keys(labels) as Array<keyof typeof labels>
  const millis = await inTurns(names, 3, (name) => measure(labels[name]))
  printTable(
    ["A frame of 50 rows, with labels of", "ms", "Of the 100 ms between frames"],
    names.map((name) => [name, millis(name).toFixed(2), `${millis(name).toFixed(1)}%`])
  )
}
