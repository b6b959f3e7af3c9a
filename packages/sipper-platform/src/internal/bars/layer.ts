import * as Clock from "effect/Clock"
import * as Console from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Task from "sipper/Task"
import { monotonicMillis } from "../shared/clock.ts"
import { type Display, frameMillis } from "./display.ts"
import { detect } from "./environment.ts"
import { makeJson } from "./json.ts"
import { ascii, unicode } from "./layout/style.ts"
import { makeLive } from "./live/live.ts"
import type { Options } from "./options.ts"
import { makePlain } from "./plain/plain.ts"
import { orderPrompts } from "./prompts.ts"
import { contextOf } from "./suspend.ts"
import { openTerminal, type Output } from "./terminal/terminal.ts"

/** Twice the room of `Task.tree`, so that old failures never keep a display from showing new work. */
const maxTasks = 400

const openDisplay = /* @__PURE__ */ Effect.fnUntraced(function* (
  options: Options,
  output: Output,
  tree: Task.TreeObserver
) {
  const settings = detect(options, output, globalThis.process?.env ?? {})
  const lineOptions = { color: settings.color, glyphs: settings.unicode ? unicode : ascii, render: options.render }
  if (settings.mode === "json") return makeJson(yield* openTerminal(output), tree)
  if (settings.mode !== "live") return yield* makePlain(yield* openTerminal(output), tree, lineOptions, settings.github)
  const { captureConsole = true, maxRows = Infinity } = options
  return yield* makeLive(output, tree, { ...lineOptions, captureConsole, maxRows, taskbar: settings.taskbar })
})

const make = /* @__PURE__ */ Effect.fnUntraced(function* (options: Options) {
  const output = options.output ?? process.stderr
  const tree = yield* Task.makeTree(options.mode === "json" ? {} : { maxTasks })
  const display: Display = yield* openDisplay(options, output, tree)
  yield* Effect.addFinalizer(() => display.finish)

  const clock = yield* Clock.Clock
  const origin = monotonicMillis(clock)
  let hasChanged = false
  const refresh = Effect.sync(() => {
    display.refresh(monotonicMillis(clock) - origin, hasChanged)
    hasChanged = false
  })
  yield* refresh.pipe(Effect.delay(frameMillis), Effect.forever, Effect.forkScoped)

  const key = display.output ?? output
  const on = (event: Task.Event): void => {
    tree.on(event)
    hasChanged = true
    if (event._tag !== "Advanced" && event._tag !== "Counted") display.on?.(event)
    // The layer is often built without the `Terminal`, which the fiber of a task has.
    if (event._tag === "Started") orderPrompts(Fiber.getCurrent()?.context ?? Context.empty(), key)
  }
  let services = contextOf(display)
  if (display.console) services = Context.add(services, Console.Console, display.console)
  orderPrompts(yield* Effect.context<never>(), key)
  // `Layer.merge` would be built once, and keep the watchers around its first use.
  return Layer.flatMap(Task.addObserver({ on, ready: display.ready, key }), (observing) =>
    Layer.succeedContext(Context.merge(observing, services))
  )
})

export const layer = (options: Options = {}): Layer.Layer<never> => Layer.unwrap(make(options))
