import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Output } from "../../Bars.ts"

export interface Size {
  readonly columns: number
  readonly rows: number
}

/** Writing to an output that may be slow, or gone. No write fails: a lost display is no reason to stop the work. */
export interface Terminal {
  readonly size: () => Size
  /** Writes ahead of whatever the process prints next. */
  readonly write: (text: string) => void
  /** Writes without holding up the event loop, and calls `done` when the terminal has taken it all. */
  readonly writeInBackground: (text: string, done: () => void) => void
}

/** Node's streams block on a terminal, so one that is slow or stopped by Ctrl-S would stop every fiber. */
const descriptorWriter = ({ fd }: Output): Terminal["writeInBackground"] | undefined => {
  // A Windows console needs the stream, which converts the text for it.
  if (typeof fd !== "number" || process.platform === "win32") return undefined
  const fs = process.getBuiltinModule?.("node:fs")
  if (fs === undefined) return undefined
  const writeAll = (bytes: Uint8Array, done: () => void): void =>
    fs.write(fd, bytes, (error, written) => {
      if (error?.code === "EAGAIN") setTimeout(writeAll, 10, bytes, done)
      else if (error || written === bytes.length) done()
      else writeAll(bytes.subarray(written), done)
    })
  return (text, done) => writeAll(new TextEncoder().encode(text), done)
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
  return {
    // A terminal that was never given a size reports 0.
    size: () => ({ columns: output.columns || 80, rows: output.rows || 24 }),
    write: (text) => toStream(text, () => {}),
    writeInBackground: (output.isTTY && descriptorWriter(output)) || toStream
  }
})
