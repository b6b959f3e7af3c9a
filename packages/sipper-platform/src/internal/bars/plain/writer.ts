import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import type { Terminal } from "../terminal/terminal.ts"

/** Writes lines in order, and loses none. */
export interface LineWriter {
  readonly print: (lines: ReadonlyArray<string>) => void
  /** Waits until the output has caught up, if it is far behind. */
  readonly ready: Effect.Effect<void>
  /** Waits until the output has taken everything. */
  readonly drained: Effect.Effect<void>
}

const mostUnwritten = 1024 * 1024

export const makeLineWriter = (terminal: Terminal): LineWriter => {
  const caughtUp = Latch.makeUnsafe(true)
  let unwritten = 0
  return {
    print: (lines) => {
      // In batches, because a string has a greatest length.
      for (let start = 0; start < lines.length; start += 1000) {
        const text = `${lines.slice(start, start + 1000).join("\n")}\n`
        unwritten += text.length
        caughtUp.closeUnsafe()
        terminal.write(text, () => {
          if ((unwritten -= text.length) === 0) caughtUp.openUnsafe()
        })
      }
    },
    ready: Effect.suspend(() => (unwritten > mostUnwritten ? caughtUp.await : Effect.void)),
    drained: caughtUp.await
  }
}
