import type * as Console from "effect/Console"
import type { Screen } from "./screen.ts"

type Method = keyof Console.Console

const toStderr: ReadonlyArray<Method> = ["assert", "error", "trace", "warn"]
const toStdout: ReadonlyArray<Method> = [
  "clear",
  "count",
  "countReset",
  "debug",
  "dir",
  "dirxml",
  "group",
  "groupCollapsed",
  "groupEnd",
  "info",
  "log",
  "table",
  "time",
  "timeEnd",
  "timeLog"
]
const formatting: ReadonlyArray<Method> = ["debug", "error", "info", "log", "warn"]

/** A print that has to wait must show its objects as they are now, not as the work has changed them by then. */
const formatNow = (method: Method, args: Array<unknown>, colors: boolean): Array<unknown> => {
  if (!formatting.includes(method) || args.every((arg) => typeof arg !== "object")) return args
  const util = globalThis.process?.getBuiltinModule?.("node:util")
  return util ? [util.formatWithOptions({ colors }, ...args)] : args
}

/** The same console, with its output above the bars. Effect's loggers write through it too. */
export const consoleAbove = (screen: Screen, outer: Console.Console, color: boolean): Console.Console => {
  // What goes to a file or a pipe cannot disturb the bars, so it need not wait for the terminal.
  const stdoutElsewhere = outer === globalThis.console && globalThis.process?.stdout?.isTTY !== true
  const wrap = (method: Method) => {
    const call = (args: Array<unknown>): void => Reflect.apply(outer[method], outer, args)
    if (stdoutElsewhere && toStdout.includes(method)) return (...args: Array<unknown>) => call(args)
    return (...args: Array<unknown>): void => {
      if (!screen.busy) return screen.above(() => call(args))
      const formatted = formatNow(method, args, color)
      screen.above(() => {
        try {
          call(formatted)
        } catch (error) {
          // Its caller has moved on, and the prints behind it must still appear.
          outer.error(error)
        }
      })
    }
  }
  const methods = [...toStderr, ...toStdout].map((method) => [method, wrap(method)])
  return Object.fromEntries(methods) as Console.Console
}
