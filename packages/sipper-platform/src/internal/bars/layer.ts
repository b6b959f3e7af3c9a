import * as Clock from "effect/Clock"
import * as Console from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as Scheduler from "effect/Scheduler"
import * as Scope from "effect/Scope"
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
import { writeAtExit } from "./terminal/process.ts"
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
  if (settings.mode !== "live") return makePlain(yield* openTerminal(output), tree, lineOptions, settings.github)
  const { captureConsole = true, maxRows = Infinity } = options
  return yield* makeLive(output, tree, { ...lineOptions, captureConsole, maxRows, taskbar: settings.taskbar })
})

/**
 * Shows the last state when the scope ends or the process exits. An exit first closes the scopes in `uses`, so that the
 * unfinished tasks end for the display just as when the layer closes.
 */
const finishLater = /* @__PURE__ */ Effect.fnUntraced(function* (display: Display, uses: ReadonlySet<Scope.Closeable>) {
  const run = Effect.runForkWith(Context.add(yield* Effect.context<never>(), Scheduler.PreventSchedulerYield, true))
  yield* Effect.addFinalizer(() => display.idle)
  yield* writeAtExit(() => {
    for (const scope of uses) run(Scope.close(scope, Exit.void))
    display.finish()
  })
  yield* Effect.addFinalizer(() => Effect.map(display.idle, display.finish))
})

const make = /* @__PURE__ */ Effect.fnUntraced(function* (options: Options) {
  const output = options.output ?? process.stderr
  const tree = yield* Task.makeTree(options.mode === "json" ? {} : { maxTasks })
  const display: Display = yield* openDisplay(options, output, tree)
  const uses = new Set<Scope.Closeable>()
  yield* finishLater(display, uses)
  yield* orderPrompts()

  const clock = yield* Clock.Clock
  const origin = monotonicMillis(clock)
  let hasChanged = false
  const refresh = Effect.sync(() => {
    display.refresh(monotonicMillis(clock) - origin, hasChanged)
    hasChanged = false
  })
  yield* refresh.pipe(Effect.delay(frameMillis), Effect.forever, Effect.forkScoped)

  const on = (event: Task.Event): void => {
    tree.on(event)
    hasChanged = true
    if (event._tag !== "Advanced" && event._tag !== "Counted") display.on?.(event)
  }
  let services = contextOf(display)
  if (display.console) services = Context.add(services, Console.Console, display.console)
  const observer = Task.addObserver({ on, ready: display.ready, key: display.output ?? output })
  // This runs for each use of the layer. `Layer.merge` would be built once, and keep the watchers around its first use.
  return Layer.fromBuild(
    Effect.fnUntraced(function* (memoMap, outer) {
      const scope = yield* Scope.fork(outer)
      uses.add(scope)
      yield* Scope.addFinalizer(
        scope,
        Effect.sync(() => uses.delete(scope))
      )
      return Context.merge(yield* Layer.buildWithMemoMap(observer, memoMap, scope), services)
    })
  )
})

export const layer = (options: Options = {}): Layer.Layer<never> => Layer.unwrap(make(options))
