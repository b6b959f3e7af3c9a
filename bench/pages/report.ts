import { statSync } from "node:fs"
import { setImmediate } from "node:timers/promises"
import { pathToFileURL } from "node:url"
import { Effect } from "effect"
import { Task } from "sipper"
import * as Report from "sipper-platform/Report"
import { launchChromium } from "../../e2e/chromium.ts"
import { barsOn } from "../bars/displays.ts"
import { makeTerminal } from "../bars/terminal.ts"
import { cpuMillis, inTurns, printTable, ratio, wallMillis } from "../harness.ts"

type Call = (index: number) => Effect.Effect<unknown>

const report: Call = (completed) => Task.report({ completed, total: 100_000 })
const log: Call = (index) => Task.log(`compiling packages/app/src/components/module-${index}.ts`)

const tasks = 10

const calling = (call: Call, times: number) =>
  Effect.replicateEffect(
    Effect.gen(function* () {
      for (let index = 1; index <= times / tasks; index++) {
        yield* call(index)
        if (index % 100 === 0) yield* Effect.promise(() => setImmediate())
      }
    }).pipe(Task.trackEffect("build")),
    tasks,
    { concurrency: "unbounded" }
  )

export const measureCalls = async (path: string): Promise<void> => {
  const layers = { bars: () => barsOn(makeTerminal()), report: () => Report.layer(path) }
  const rows: Array<Array<string>> = []
  for (const [name, call, times] of [
    ["1,000,000 of `Task.report`", report, 1_000_000],
    ["100,000 of `Task.log`, which are all kept", log, 100_000],
    ["1,000,000 of `Task.log`", log, 1_000_000]
  ] as const) {
    const measure = async (layer: keyof typeof layers) =>
      ((await cpuMillis(() => Effect.runPromise(Effect.provide(calling(call, times), layers[layer]())))) * 1e6) / times
    await inTurns(["bars", "report"], 1, measure)
    const nanos = await inTurns(["bars", "report"], 11, measure)
    rows.push([name, nanos("report").toFixed(0), nanos("bars").toFixed(0), ratio(nanos("report"), nanos("bars"))])
  }
  printTable(["Calls", "ns under the report", "ns under the bars", "Cost"], rows)
}

const item = (work: Effect.Effect<unknown, unknown>, index: number) =>
  Effect.ignore(Task.trackEffect(work, `item ${index}`))

const hugeRuns: Record<string, readonly [Call, number]> = {
  "A million tasks": [(index) => item(log(index), index), 1_000_000],
  "A million failures": [(index) => item(Effect.andThen(log(index), Effect.fail(`No ${index}`)), index), 1_000_000],
  "A gigabyte of errors": [(index) => item(Effect.fail(Buffer.alloc(250_000, `${index} `).toString()), index), 4000],
  "A gigabyte of log": [(index) => Task.log(String(index).padEnd(99, " output")), 10_000_000]
}

export const measureHugeRuns = async (path: string): Promise<void> => {
  const { gc } = globalThis
  if (gc === undefined) throw new Error("Run this suite with `pnpm bench pages`, which passes --expose-gc.")
  const highestHeap = async (call: Call, times: number) => {
    gc()
    const before = process.memoryUsage().heapUsed
    let highest = 0
    await Effect.gen(function* () {
      for (let index = 1; index <= times; index++) {
        yield* call(index)
        // This keeps the samples out of step with the report's own rhythm.
        if (index % Math.floor(times / 50.3) > 0) continue
        gc()
        highest = Math.max(highest, process.memoryUsage().heapUsed - before)
      }
      return yield* Effect.fail("The end")
    }).pipe(Task.trackEffect("all"), Effect.provide(Report.layer(path)), Effect.runPromiseExit)
    return highest
  }

  const browser = await launchChromium()
  const open = async () => {
    const page = await browser.newPage()
    const millis = await wallMillis(async () => {
      await page.goto(pathToFileURL(path).href)
      await page.evaluate("new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)))")
    })
    await page.close()
    return millis
  }
  const mib = (bytes: number) => (bytes / 2 ** 20).toFixed(1)
  const rows: Array<Array<string>> = []
  for (const [name, [call, times]] of Object.entries(hugeRuns)) {
    const tenth = await highestHeap(call, times / 10)
    const openTenth = (await inTurns(["open"], 3, open))("open")
    const whole = await highestHeap(call, times)
    const openWhole = (await inTurns(["open"], 3, open))("open")
    if (whole - tenth > 10 * 2 ** 20) process.exitCode = 1
    rows.push([
      name,
      mib(whole),
      ratio(whole, tenth),
      mib(statSync(path).size),
      openWhole.toFixed(0),
      ratio(openWhole, openTenth)
    ])
  }
  await browser.close()
  printTable(
    ["Run", "Added heap, MiB", "Against a tenth of it", "File, MiB", "ms to open", "Against a tenth of it"],
    rows
  )
}
