import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import type * as Scope from "effect/Scope"
import type { Snapshot } from "sipper/internal/task"
import { type Display, frameMillis } from "./display.ts"
import { makeLayout } from "./layout/frame.ts"
import type { LineOptions } from "./layout/line.ts"
import { later, withoutLeft } from "./layout/shown.ts"
import { makeStallFilter } from "./layout/stalls.ts"
import { consoleAbove } from "./terminal/console.ts"
import { Screen } from "./terminal/screen.ts"
import type { Terminal } from "./terminal/terminal.ts"

/** Bars that a print erased come back sooner than the next frame, or they would blink. */
const restoreMillis = 20

/** Bars that are drawn over in place. */
export const makeLive = /* @__PURE__ */ Effect.fnUntraced(function* (
  terminal: Terminal,
  options: LineOptions
): Effect.fn.Return<Display, never, Scope.Scope> {
  const erased = Latch.makeUnsafe()
  const screen = new Screen(terminal, () => erased.openUnsafe())
  const layout = makeLayout(options)
  const withoutStalls = makeStallFilter()
  let snapshot: Snapshot | undefined
  let takenAt = 0
  let now = 0
  let finished = false

  const draw = (): void => {
    if (snapshot === undefined || finished || screen.busy) return
    const shown = withoutStalls(later(snapshot, now - takenAt), now)
    screen.draw(layout(shown, terminal.size(), Math.floor(now / frameMillis)))
  }
  const restore = Effect.sync(() => {
    erased.closeUnsafe()
    draw()
  })
  yield* erased.await.pipe(
    Effect.andThen(restore),
    Effect.andThen(Effect.sleep(restoreMillis)),
    Effect.forever,
    Effect.forkScoped
  )

  // `process.exit` runs no finalizer, so the prints that still wait must be written now.
  const flush = () => screen.flush()
  globalThis.process?.on?.("exit", flush)
  yield* Effect.addFinalizer(() => Effect.sync(() => globalThis.process?.off?.("exit", flush)))

  const idle = Effect.callback<void>((resume) => screen.whenIdle(() => resume(Effect.void)))
  const drawLast: Effect.Effect<void> = Effect.suspend(() => {
    if (screen.busy) return Effect.andThen(idle, drawLast)
    draw()
    finished = true
    screen.release()
    return idle
  })

  return {
    console: consoleAbove(screen, yield* Console.Console, options.color),
    update: (next, nowMillis) => {
      snapshot = withoutLeft(next)
      takenAt = nowMillis
    },
    refresh: (nowMillis) => {
      now = nowMillis
      draw()
    },
    finish: drawLast
  }
})
