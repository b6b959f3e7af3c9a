import xterm from "@xterm/headless"
import { Console, Effect, Exit, Layer, Scheduler, Scope } from "effect"
import { TestClock } from "effect/testing"
import { Console as NodeConsole } from "node:console"
import { Writable } from "node:stream"
import { type Progress, type Sender, Sipper, Task } from "sipper"
import * as Bars from "sipper-platform/Bars"
import { onTestFinished, vi } from "vitest"

/** A real terminal emulator, as an output for the bars and for a console. */
export class Emulator implements Bars.Output {
  readonly isTTY = true
  readonly terminal: xterm.Terminal
  readonly writes: Array<string> = []
  private held: Array<() => void> | undefined

  constructor(cols = 80, rows = 24) {
    this.terminal = new xterm.Terminal({ cols, rows, allowProposedApi: true, convertEol: true })
  }

  get columns() {
    return this.terminal.cols
  }

  get rows() {
    return this.terminal.rows
  }

  write(text: string, done: () => void) {
    this.writes.push(text)
    this.terminal.write(text)
    if (this.held) this.held.push(done)
    else done()
  }

  /** Stops acknowledging writes, as a terminal does after Ctrl-S, until the result is called. */
  stall() {
    const held: Array<() => void> = (this.held = [])
    return () => {
      this.held = undefined
      for (const done of held) done()
    }
  }

  readonly console: Console.Console = new NodeConsole(
    new Writable({ write: (chunk, _, done) => this.write(String(chunk), () => {}) ?? done() })
  )

  /** Every row, the scrollback included, without the empty ones at the end. */
  readonly screen = Effect.promise(async () => {
    await new Promise<void>((resolve) => this.terminal.write("", resolve))
    const buffer = this.terminal.buffer.active
    const rows = Array.from({ length: buffer.length }, (_, y) => buffer.getLine(y)?.translateToString().trimEnd() ?? "")
    return rows.slice(0, rows.findLastIndex(Boolean) + 1)
  })

  /** Asks the terminal whether a DEC private mode is set: 25 shows the cursor, and 7 wraps long lines. */
  mode(number: number) {
    return Effect.callback<boolean>((resume) => {
      const listener = this.terminal.onData((reply) => {
        listener.dispose()
        resume(Effect.succeed(reply === `\x1b[?${number};1$y`))
      })
      this.terminal.write(`\x1b[?${number}$p`)
    })
  }
}

/** Work yields by real time, and the test's clock would then run ahead of it on a busy machine. */
export const steady = Effect.provideService(Scheduler.PreventSchedulerYield, true)

const variables =
  "CI FORCE_COLOR NO_COLOR NODE_DISABLE_COLORS TERM LANG LC_ALL LC_CTYPE GITHUB_ACTIONS TMUX STY WT_SESSION ConEmuANSI TERM_PROGRAM TERM_FEATURES PTYXIS_VERSION KONSOLE_VERSION"

/** Until the test ends, the variables that the bars read are these alone. */
export const setEnvironment = (env: Record<string, string> = {}) => {
  for (const name of variables.split(" ")) vi.stubEnv(name, env[name])
  onTestFinished(() => void vi.unstubAllEnvs())
}

/** Opens `Bars.layer` on an emulator. `start` forks work under it, and `after` gives the screen some time later. */
export const openBars = Effect.fnUntraced(function* (
  emulator: Emulator,
  options: Bars.Options = {},
  env: Record<string, string> = {}
) {
  setEnvironment(env)
  const scope = yield* Scope.fork(yield* Effect.scope)
  const layer = Bars.layer({ output: emulator, mode: "live", color: false, ...options })
  const context = yield* Layer.buildWithScope(layer, scope).pipe(
    Effect.provideService(Console.Console, emulator.console),
    steady
  )
  const run = <A, E, R>(work: Effect.Effect<A, E, R>) =>
    Effect.provideContext(work, context).pipe(Effect.provideService(Console.Console, emulator.console), steady)
  return {
    run,
    start: <A, E>(...works: ReadonlyArray<Effect.Effect<A, E>>) =>
      Effect.forkChild(run(Effect.all(works.map(Effect.exit), { concurrency: "unbounded" }))),
    after: (millis: number) => Effect.andThen(TestClock.adjust(millis), emulator.screen),
    close: Effect.andThen(Scope.close(scope, Exit.void), emulator.screen)
  }
})

/** A task that reaches `progress`, and then does `rest`. */
export const at = (label: string, progress: Progress.Progress, rest: Effect.Effect<unknown, unknown> = Effect.never) =>
  Sipper.make((sender: Sender.Sender<Progress.Progress>) => Effect.andThen(sender.send(progress), rest)).pipe(
    Task.track(label),
    Sipper.output
  )

export const MiB = 1024 * 1024

/** A transfer of 100 MiB, at 2 MiB a second. */
export const transfer = (done: number): Progress.Progress => ({
  completed: done * MiB,
  total: 100 * MiB,
  unit: "bytes",
  rate: 2 * MiB
})

export const withoutSpinners = (rows: ReadonlyArray<string>) => rows.map((row) => row.replace(/[⠀-⣿]/, "*"))

export const withoutTimes = (rows: ReadonlyArray<string>) => rows.map((row) => row.replace(/ +\d+\.\ds$/, ""))
