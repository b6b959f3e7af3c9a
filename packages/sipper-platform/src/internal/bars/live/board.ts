// A terminal has one board, which draws the bars of every live layer on it, one layer below another.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Latch from "effect/Latch"
import * as Scheduler from "effect/Scheduler"
import * as Scope from "effect/Scope"
import { frameMillis } from "../display.ts"
import { isSameTerminal } from "../terminal/streams.ts"
import { openTerminal, type Output, type Terminal } from "../terminal/terminal.ts"
import { SharedTerminal } from "./sharing.ts"
import { repeatMillis } from "./taskbar.ts"

/** Gives what one layer shows now. */
export type Panel = () => {
  readonly linesIn: (rows: number) => ReadonlyArray<string>
  readonly taskbar: string | undefined
}

/** Bars that a print erased come back sooner than the next frame, or they would blink. */
const restoreMillis = 20

/** If the panels do not all fit, each gets an even share of the rows, and leaves what it does not need to the larger ones. */
const stack = (views: ReadonlyArray<ReturnType<Panel>>, rows: number): Array<string> => {
  const parts = views.map(({ linesIn }) => ({ linesIn, lines: linesIn(rows) }))
  let left = Math.max(1, rows)
  for (const [index, part] of parts.toSorted((a, b) => a.lines.length - b.lines.length).entries()) {
    const share = Math.ceil(left / (parts.length - index))
    if (part.lines.length > share) part.lines = share > 0 ? part.linesIn(share) : []
    left -= part.lines.length
  }
  return parts.flatMap(({ lines }) => lines)
}

export class Board {
  readonly panels = new Set<Panel>()
  readonly terminal: Terminal
  readonly shared: SharedTerminal
  /** Lasts until the last of the board's layers has closed. */
  readonly scope: Scope.Closeable
  users = 0
  private readonly printed = Latch.makeUnsafe()
  private drawnAtOnce = -Infinity
  private ticks = 0

  constructor(terminal: Terminal, scope: Scope.Closeable) {
    this.terminal = terminal
    this.scope = scope
    this.shared = new SharedTerminal(terminal, () => this.onPrinted())
  }

  /** Every layer calls this once a frame, and the oldest sets the pace. */
  refresh(panel: Panel): void {
    if (panel !== this.panels.values().next().value) return
    this.shared.poll()
    this.draw(++this.ticks % (repeatMillis / frameMillis) === 0)
  }

  /** Takes a panel off the board. Its last lines stay, above the other panels. */
  remove(panel: Panel, lines: ReadonlyArray<string>): void {
    if (!this.panels.delete(panel)) return
    if (this.panels.size === 0) this.shared.drawLast(lines)
    else if (lines.length > 0) this.shared.printText(`${lines.join("\n")}\n`)
  }

  readonly restoreAfterPrints: Effect.Effect<never> = this.printed.await.pipe(
    Effect.andThen(Effect.sync(() => (this.printed.closeUnsafe(), this.draw(false)))),
    Effect.andThen(Effect.sleep(restoreMillis)),
    Effect.forever
  )

  private draw(repeats: boolean): void {
    const { shared } = this
    if (this.panels.size === 0 || !shared.canDraw) return
    const { columns, rows } = this.terminal.size()
    const partial = shared.partialLine.rows(Math.max(1, columns - 1), Math.floor(rows / 3))
    const views = Array.from(this.panels, (panel) => panel())
    // The cursor rests on the row below.
    const lines = [...partial, ...stack(views, rows - 1 - partial.length)]
    shared.draw(lines, views.find(({ taskbar }) => taskbar !== undefined)?.taskbar, repeats)
  }

  /** A line that has not ended is seen only in a frame, and the work that it announces may block the event loop. */
  private onPrinted(): void {
    const isSoon = performance.now() - this.drawnAtOnce < restoreMillis
    if (this.shared.partialLine.isEmpty || isSoon) return void this.printed.openUnsafe()
    this.drawnAtOnce = performance.now()
    this.draw(false)
  }
}

const boards = /* @__PURE__ */ new Set<Board>()

const open = /* @__PURE__ */ Effect.fnUntraced(function* (output: Output): Effect.fn.Return<Board> {
  const scope = Scope.makeUnsafe()
  const board = new Board(yield* Scope.provide(openTerminal(output), scope), scope)
  yield* Scope.provide(board.shared.attach(), scope)
  yield* Effect.forkIn(Effect.interruptible(board.restoreAfterPrints), scope)
  boards.add(board)
  return board
})

/** The board of an output's terminal, for as long as the scope lasts. */
export const boardOn = (output: Output): Effect.Effect<Board, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.gen(function* () {
      const board = [...boards].find(({ terminal }) => isSameTerminal(terminal.output, output)) ?? (yield* open(output))
      board.users++
      return board
      // Or a layer that opens at the same time would make a second board.
    }).pipe(Effect.provideService(Scheduler.PreventSchedulerYield, true)),
    (board) =>
      Effect.suspend(() =>
        --board.users > 0 ? Effect.void : (boards.delete(board), Scope.close(board.scope, Exit.void))
      )
  )
