// Node queues what a full pipe cannot take, and drops that queue when the process exits at once. The last lines, which
// say why it exits, would be the ones to go.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Writable } from "node:stream"
import { nodeProcess } from "../../shared/environment.ts"
import { onExit } from "./process.ts"

type Write = (text: string, done: () => void) => void

const retryMillis = 10

/** A reader that takes nothing for this long may be waiting for the exit. */
const patienceMillis = 5000

const writeAll = (fd: number, text: string): void => {
  let rest = Buffer.from(text)
  for (let waited = 0; rest.length > 0 && waited < patienceMillis;) {
    try {
      rest = rest.subarray(process.getBuiltinModule("node:fs").writeSync(fd, rest))
      waited = 0
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, retryMillis)
      waited += retryMillis
    }
  }
}

/** The same `write`. If the output is stdout or stderr, what is still queued at the process's exit is written then. */
export const flushedAtExit = (output: object, write: Write): Effect.Effect<Write, never, Scope.Scope> => {
  const stream = output as Partial<Writable> & { readonly fd?: number }
  const { fd } = stream
  if (nodeProcess() === undefined || (fd !== 1 && fd !== 2)) return Effect.succeed(write)
  const unsent = new Set<{ readonly text: string }>()
  // Nothing tells how much of the oldest write has gone out, so it starts again on a new line.
  const flush = (): void => {
    if (unsent.size > 0) writeAll(fd, `\n${Array.from(unsent, ({ text }) => text).join("")}`)
  }
  return Effect.as(onExit(flush), (text, done) => {
    const entry = { text }
    unsent.add(entry)
    write(text, () => (unsent.delete(entry), done()))
    if (!stream.writableLength) unsent.delete(entry)
  })
}
