import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Output } from "../../../Bars.ts"
import { type Device, openDevice } from "./tty.ts"

export interface Size {
  readonly columns: number
  readonly rows: number
}

/** Writing to an output that may be slow, or gone. No write fails: a lost display is no reason to stop the work. */
export interface Terminal extends Device {
  readonly size: () => Size
  /** Writes ahead of whatever the process prints next. */
  readonly write: (text: string) => void
}

export const openTerminal = /* @__PURE__ */ Effect.fnUntraced(function* (
  output: Output
): Effect.fn.Return<Terminal, never, Scope.Scope> {
  let broken = false
  // With no listener, a stream's error (EPIPE, once a pipe's reader has left) is an uncaught exception.
  const onError = () => void (broken = true)
  output.on?.("error", onError)
  yield* Effect.addFinalizer(() => Effect.sync(() => broken || output.off?.("error", onError)))

  const toStream = (text: string, done: () => void): void => {
    if (broken) return done()
    try {
      output.write(text, (error) => {
        if (error) onError()
        done()
      })
    } catch {
      onError()
      done()
    }
  }
  const device = output.isTTY && output.fd !== undefined ? yield* openDevice(output.fd) : undefined
  return {
    // A stream keeps its writes in order by itself, so there is nothing to drain.
    ...(device ?? { writeInBackground: toStream, drain: () => {} }),
    // A terminal that was never given a size reports 0.
    size: () => ({ columns: output.columns || 80, rows: output.rows || 24 }),
    write: (text) => toStream(text, () => {})
  }
})
