import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { writeOf } from "./mockedWrite.ts"
import { openTty, type Tty } from "./tty.ts"
import { flushedAtExit } from "./unsent.ts"

/**
 * Where the display goes. `process.stdout` and Node's other writable streams fit.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Task } from "sipper"
 * import { Bars } from "sipper-platform"
 *
 * let log = ""
 * const output: Bars.Output = {
 *   write: (text, done) => {
 *     log += text
 *     done()
 *   }
 * }
 *
 * await Effect.void.pipe(Task.trackEffect("build"), Effect.provide(Bars.layer({ output, color: false })), Effect.runPromise)
 * log // => "[done] build\n"
 * ```
 */
export interface Output {
  /** Must call `done` when it has taken the text. No frame is written meanwhile. */
  write(text: string, done: (error?: Error | null) => void): unknown
  readonly isTTY?: boolean | undefined
  /** Read for every frame, as `rows` is. */
  readonly columns?: number | undefined
  readonly rows?: number | undefined
  /** A terminal's file descriptor. Frames go straight to that terminal, so that they never block. */
  readonly fd?: number | undefined
  on?(event: "error", listener: () => void): unknown
  off?(event: "error", listener: () => void): unknown
}

export interface Size {
  readonly columns: number
  readonly rows: number
}

/** Writing to an output that may be slow, or gone. No write fails: a lost display is no reason to stop the work. */
export interface Terminal extends Tty {
  readonly size: () => Size
  /** Writes ahead of whatever the process prints next. */
  readonly write: (text: string, done?: () => void) => void
  readonly output: Output
  /** The descriptor of an output that is a terminal. */
  readonly fd: number | undefined
}

export const openTerminal = /* @__PURE__ */ Effect.fnUntraced(function* (
  output: Output
): Effect.fn.Return<Terminal, never, Scope.Scope> {
  let broken = false
  // With no listener, a stream's error (EPIPE, once a pipe's reader has left) is an uncaught exception.
  const onError = () => void (broken = true)
  output.on?.("error", onError)
  yield* Effect.addFinalizer(() => Effect.sync(() => broken || output.off?.("error", onError)))

  // Taken now, because live bars replace the `write` of the process's own streams.
  const write = writeOf(output)
  const toStream = (text: string, done: () => void): void => {
    if (broken) return done()
    try {
      write(text, (error) => {
        if (error) onError()
        done()
      })
    } catch {
      onError()
      done()
    }
  }
  const inOrder = yield* flushedAtExit(output, toStream)
  const fd = output.isTTY ? output.fd : undefined
  const tty = fd === undefined ? undefined : yield* openTty(fd)
  return {
    // A stream keeps its writes in order by itself, so there is nothing to drain.
    ...(tty ?? { writeInBackground: toStream, drain: () => {} }),
    // A terminal that was never given a size reports 0.
    size: () => ({ columns: output.columns || 80, rows: output.rows || 24 }),
    write: (text, done = () => {}) => inOrder(text, done),
    output,
    fd
  }
})
