import * as Clock from "effect/Clock"
import * as Console from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Terminal from "effect/Terminal"
import { watchTasks } from "sipper/internal/task"
import { monotonicMillis } from "../shared/clock.ts"
import { type Display, frameMillis } from "./display.ts"
import { detect } from "./environment.ts"
import { makeJson } from "./json.ts"
import { ascii, unicode } from "./layout/style.ts"
import { makeLive } from "./live/live.ts"
import type { Options } from "./options.ts"
import { makePlain } from "./plain/plain.ts"
import { Displays, promptingOn } from "./suspend.ts"
import { openTerminal, type Output } from "./terminal/terminal.ts"

const openDisplay = /* @__PURE__ */ Effect.fnUntraced(function* (options: Options, output: Output) {
  const settings = detect(options, output, globalThis.process?.env ?? {})
  const lineOptions = { color: settings.color, glyphs: settings.unicode ? unicode : ascii, render: options.render }
  const terminal = yield* openTerminal(output)
  if (settings.mode === "json") return makeJson(terminal)
  if (settings.mode !== "live") return yield* makePlain(terminal, lineOptions, settings.github)
  const { captureConsole = true, maxRows = Infinity } = options
  return yield* makeLive(terminal, { ...lineOptions, captureConsole, maxRows, taskbar: settings.taskbar })
})

const make = /* @__PURE__ */ Effect.fnUntraced(function* (options: Options) {
  const output = options.output ?? process.stderr
  const display: Display = yield* openDisplay(options, output)
  yield* Effect.addFinalizer(() => display.finish)

  const clock = yield* Clock.Clock
  const origin = monotonicMillis(clock)
  const now = (): number => monotonicMillis(clock) - origin
  const tasks = yield* watchTasks({
    onSnapshot: (snapshot, places) => display.update(snapshot, places, now()),
    observer: display.observer,
    owner: output
  })
  const refresh = Effect.sync(() => display.refresh(now()))
  yield* refresh.pipe(Effect.delay(frameMillis), Effect.forever, Effect.forkScoped)

  const services = tasks.pipe(
    Context.add(Displays, [...(yield* Displays), display]),
    Context.add(Console.Console, display.console ?? (yield* Console.Console))
  )
  const terminal = yield* Effect.serviceOption(Terminal.Terminal)
  return Option.isSome(terminal) && display.suspend && !display.seesPrompts
    ? Context.add(services, Terminal.Terminal, promptingOn(terminal.value, display))
    : services
})

export const layer = (options: Options = {}): Layer.Layer<never> => Layer.effectContext(make(options))
