import * as Clock from "effect/Clock"
import * as Console from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { watchTasks } from "sipper/internal/task"
import { frameMillis } from "./display.ts"
import { makeLive } from "./live.ts"
import { detect, type Options } from "./options.ts"
import { makePlain } from "./plain.ts"
import { openTerminal } from "./terminal/terminal.ts"

const make = /* @__PURE__ */ Effect.fnUntraced(function* (options: Options) {
  const output = options.output ?? process.stderr
  const { color, live } = detect(options, output, globalThis.process?.env ?? {})
  const lineOptions = { color, render: options.render }
  const terminal = yield* openTerminal(output)
  const display = live
    ? yield* makeLive(terminal, lineOptions)
    : makePlain(terminal, lineOptions, yield* Console.Console)
  yield* Effect.addFinalizer(() => display.finish)

  const clock = yield* Clock.Clock
  const origin = clock.monotonicTimeNanosUnsafe()
  const now = (): number => Number(clock.monotonicTimeNanosUnsafe() - origin) / 1e6
  const services = yield* watchTasks((snapshot) => display.update(snapshot, now()), output)
  const refresh = Effect.sync(() => display.refresh(now()))
  yield* refresh.pipe(Effect.delay(frameMillis), Effect.forever, Effect.forkScoped)

  return Context.add(services, Console.Console, display.console)
})

export const layer = (options: Options = {}): Layer.Layer<never> => Layer.effectContext(make(options))
