// What the bars cost, beside cli-progress and listr2.
//
// Every display draws to the same stand-in terminal, which discards what it gets, so the figures leave out the
// terminal's own time. Tasks run at once, and each gives way to the event loop after 100 updates.
//
// 1. CPU time per update, the drawing included, for 10 tasks of 100,000 updates: the median of 11 rounds, taken in
//    turns after one to warm up. Each library is used through its own progress-bar API, at its default frame rate.
//    listr2 lays out its list again on every update, so it gets 50 a task, and 5 rounds.
// 2. Frames written for 1,000 tasks of 1,000 updates, against 10 a second plus the last one.
// 3. The heap after a collection, while 100,000 short tasks pass under one layer.
// 4. CPU time for 100,000 lines of output through one task that shows its last 5: the median of 3 rounds.
// 5. CPU time for a frame of 50 rows at 120 columns, in which every row changes: all the CPU time of a run of 3 seconds,
//    the tasks' own included, over its frames. It is the median of 3 runs.
// 6. CPU time per update for plain code, as in 1, in 21 rounds, and the heap under a million writes: see `plainCode.ts`.
//
// The suite fails if there are too many frames, or if the heap grows by more than 10 bytes a task or 1 byte a write.
import { Effect } from "effect"
import { Task } from "sipper"
import { cpuMillis, inTurns, printTable, ratio, wallMillis } from "../harness.ts"
import {
  bars,
  barsOn,
  cliProgress,
  counting,
  listr2,
  reports,
  reportsUnwatched,
  untracked,
  unwatched
} from "./displays.ts"
import { frameCost, logLines } from "./logs.ts"
import { plainCodeCost, writtenMemory } from "./plainCode.ts"
import { makeTerminal } from "./terminal.ts"

const cost = async () => {
  const cases = {
    "sipper, not tracked": untracked,
    "sipper, tracked, no reporter": unwatched,
    "sipper, tracked, Bars": bars,
    "`Task.report`, no reporter": reportsUnwatched,
    "`Task.report`, Bars": reports,
    "cli-progress": cliProgress,
    listr2
  }
  const names = Object.keys(cases) as Array<keyof typeof cases>
  const tasks = 10
  const measure = async (name: keyof typeof cases) => {
    const total = name === "listr2" ? 50 : 100_000
    const terminal = makeTerminal()
    const millis = await cpuMillis(() => cases[name](terminal, tasks, total))
    const draws = ![untracked, unwatched, reportsUnwatched].includes(cases[name])
    if (draws !== terminal.writes > 0) throw new Error(`${name} wrote to the terminal ${terminal.writes} times`)
    return (millis * 1e6) / (tasks * total)
  }
  // listr2 comes last and by itself, or the case after it would pay for its garbage.
  const quick = names.filter((name) => name !== "listr2")
  await inTurns(quick, 1, measure)
  const ofQuick = await inTurns(quick, 11, measure)
  const ofListr2 = await inTurns(["listr2"], 5, measure)
  const nanos = (name: keyof typeof cases) => (name === "listr2" ? ofListr2(name) : ofQuick(name))
  printTable(
    ["An update", "ns", "Of cli-progress"],
    names.map((name) => [name, nanos(name).toFixed(0), ratio(nanos(name), nanos("cli-progress"))])
  )
}

const frames = async () => {
  const terminal = makeTerminal()
  const millis = await wallMillis(() => bars(terminal, 1000, 1000))
  const allowed = Math.floor(millis / 100) + 1
  printTable(
    ["Updates", "Tasks", "ms", "Frames", "Allowed", "Ratio"],
    [["1,000,000", "1,000", millis.toFixed(0), `${terminal.writes}`, `${allowed}`, ratio(terminal.writes, allowed)]]
  )
  if (terminal.writes > allowed) process.exitCode = 1
}

const { gc } = globalThis
if (gc === undefined) throw new Error("Run this suite with `pnpm bench bars`, which passes --expose-gc.")

const memory = async () => {
  const heapAfter = Effect.fnUntraced(function* (tasks: number) {
    for (let index = 0; index < tasks; index++) yield* Task.track(counting(2), `task ${index}`)
    gc()
    return process.memoryUsage().heapUsed
  })
  const [early, late] = await Effect.all([heapAfter(10_000), heapAfter(90_000)]).pipe(
    Effect.provide(barsOn(makeTerminal())),
    Effect.runPromise
  )
  const row = (tasks: string, heap: number) => [tasks, (heap / 2 ** 20).toFixed(1), ratio(heap, early)]
  printTable(["Tasks ended", "Heap, MiB", "Ratio"], [row("10,000", early), row("100,000", late)])
  if (late - early > 10 * 90_000) process.exitCode = 1
}

await cost()
await plainCodeCost()
await frames()
await memory()
await writtenMemory(gc)
await frameCost()
await logLines()
