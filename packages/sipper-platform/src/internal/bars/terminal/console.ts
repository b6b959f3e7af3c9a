import type * as Console from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { nodeProcess } from "../../shared/environment.ts"
import { replaceMethod } from "./process.ts"

/** Whether a fiber is inside `Bars.suspend`, so that its prints do not wait for the end of that. */
export const HasTerminal: Context.Reference<boolean> = /* @__PURE__ */ Context.Reference<boolean>(
  "sipper-platform/Bars/HasTerminal",
  { defaultValue: () => false }
)

/** What a console prints through. */
export interface Printer {
  /** Whether a print that came now would have to wait. */
  readonly wouldWait: () => boolean
  readonly print: (print: () => void) => void
}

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
  const util = nodeProcess()?.getBuiltinModule("node:util")
  return util ? [util.formatWithOptions({ colors }, ...args)] : args
}

type Call = (...args: Array<unknown>) => unknown

const through = (printer: Printer, outer: Console.Console, color: boolean, method: Method, call: Call): Call => {
  // What goes to a file or a pipe cannot disturb the bars, so it need not wait for the terminal.
  const stream = toStdout.includes(method) ? globalThis.process?.stdout : globalThis.process?.stderr
  if (outer === globalThis.console && stream?.isTTY !== true && toStdout.includes(method)) return call
  return (...args) => {
    if (!printer.wouldWait()) return printer.print(() => call(...args))
    const formatted = formatNow(method, args, color && (outer !== globalThis.console || stream?.isTTY === true))
    printer.print(() => {
      try {
        call(...formatted)
      } catch (error) {
        // Its caller has moved on, and the prints behind it must still appear.
        outer.error(error)
      }
    })
  }
}

const methods = /* @__PURE__ */ toStderr.concat(toStdout)

/** The same console, with its output above the bars. Effect's loggers write through it too. */
export const consoleAbove = (printer: Printer, outer: Console.Console, color: boolean): Console.Console =>
  Object.fromEntries(
    methods.map((method) => [
      method,
      through(printer, outer, color, method, (...args) => Reflect.apply(outer[method], outer, args))
    ])
  ) as Record<Method, Call>

/** Whether the global console writes past `process.stdout` and `process.stderr`. On Node it writes through them. */
export const consoleBypassesStreams = (): boolean => "Bun" in globalThis || "Deno" in globalThis

/** Puts the output of the global console above the bars, until the scope ends. */
export const captureGlobalConsole = (printer: Printer, color: boolean): Effect.Effect<void, never, Scope.Scope> =>
  Effect.forEach(
    methods,
    (method) =>
      replaceMethod(console, method, (original, args) => through(printer, console, color, method, original)(...args)),
    { discard: true }
  )
