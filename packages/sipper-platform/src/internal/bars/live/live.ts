import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import type * as Scope from "effect/Scope"
import type * as Task from "sipper/Task"
import { type Display, frameMillis } from "../display.ts"
import { type Frame, makeLayout } from "../layout/frame.ts"
import type { LineOptions } from "../layout/line.ts"
import { rowsOf, withoutHidden } from "../layout/rows.ts"
import { consoleAbove } from "../terminal/console.ts"
import type { Terminal } from "../terminal/terminal.ts"
import { takeTerminal } from "./owners.ts"
import { makeReports } from "./reports.ts"
import { SharedTerminal } from "./sharing.ts"
import { repeatMillis, taskbarOf } from "./taskbar.ts"

export interface LiveOptions extends LineOptions {
  readonly captureConsole: boolean
  readonly maxRows: number
  readonly taskbar: boolean
}

/** Bars that a print erased come back sooner than the next frame, or they would blink. */
const restoreMillis = 20

/** After a longer gap one frame is skipped: the process may have been stopped, and not have handled SIGCONT yet. */
const longGapMillis = 400

/** Bars that are drawn over in place. */
export const makeLive = /* @__PURE__ */ Effect.fnUntraced(function* (
  terminal: Terminal,
  tree: Task.TreeObserver,
  options: LiveOptions
): Effect.fn.Return<Display, never, Scope.Scope> {
  const printed = Latch.makeUnsafe()
  let drawnAtOnce = -Infinity
  // A line that has not ended is seen only in a frame, and the work that it announces may block the event loop.
  const onPrinted = (): void => {
    if (partialLine.isEmpty || performance.now() - drawnAtOnce < restoreMillis) return void printed.openUnsafe()
    drawnAtOnce = performance.now()
    draw()
  }
  const shared: SharedTerminal = new SharedTerminal(terminal, onPrinted)
  const { partialLine, screen } = shared
  const outerConsole = yield* Console.Console

  const layout = makeLayout(options)
  let now = 0
  let nextRepeat = 0
  let skipped = false

  const snapshot = (): Task.Tree => withoutHidden(tree.snapshot())

  const barsIn = (shown: Task.Tree, rows: number): Frame => {
    const size = {
      columns: terminal.size().columns,
      rows: Math.max(1, Math.min(rows, Math.floor(options.maxRows) || 1))
    }
    return layout(shown, size, Math.floor(now / frameMillis))
  }

  const draw = (): void => {
    if (!shared.canDraw || screen.busy) return
    const { columns, rows } = terminal.size()
    const partial = partialLine.rows(Math.max(1, columns - 1), Math.floor(rows / 3))
    const shown = snapshot()
    // The cursor rests on the row below.
    const lines = [...partial, ...barsIn(shown, rows - 1 - partial.length).lines]
    const repeats = now >= nextRepeat
    if (repeats) nextRepeat = now + repeatMillis
    shared.draw(lines, options.taskbar ? taskbarOf(rowsOf(shown)) : undefined, repeats)
  }
  yield* takeTerminal(terminal.output, shared)
  yield* shared.attach(options.captureConsole, options.color)

  const restore = Effect.sync(() => {
    printed.closeUnsafe()
    draw()
  })
  yield* printed.await.pipe(
    Effect.andThen(restore),
    Effect.andThen(Effect.sleep(restoreMillis)),
    Effect.forever,
    Effect.forkScoped
  )

  const reports = makeReports(
    tree,
    options,
    () => terminal.size().columns,
    (text) => shared.printText(text)
  )

  const idle = Effect.callback<void>((resume) => screen.whenIdle(() => resume(Effect.void)))
  const drawLast: Effect.Effect<void> = Effect.suspend(() => {
    if (screen.busy) return Effect.andThen(idle, drawLast)
    const { lines, shown } = barsIn(snapshot(), terminal.size().rows - 1)
    // A report brings a frame after it, which the last one must wait for.
    if (reports.finish(shown)) return drawLast
    shared.drawLast(lines)
    return idle
  })

  return {
    console: consoleAbove(shared, outerConsole, options.color),
    on: reports.on,
    refresh: (nowMillis) => {
      skipped = !skipped && nowMillis - now > longGapMillis
      now = nowMillis
      reports.refresh(now)
      shared.poll()
      if (!skipped) draw()
    },
    suspend: shared.suspend(true),
    seesPrompts: shared.captures,
    finish: drawLast
  }
})
