// Tests often silence a stream with a mock of `write` that never calls its callback. The bars wait for that callback
// before they close, so it is called in the mock's place.
import { inNode } from "../../shared/environment.ts"

type Write = (text: string, done: (error?: Error | null) => void) => unknown

/** The output's present `write`, which calls back even if it is such a mock on one of Node's streams. */
export const writeOf = (output: { write: Write }): Write => {
  const write = output.write.bind(output)
  // Vitest, Jest and Node's test runner mark their mocks so. Any other replacement may call back when it likes.
  const isMock = inNode() && Reflect.get(output.write, "mock") !== undefined
  if (!isMock || !(output instanceof process.getBuiltinModule("node:stream").Writable)) return write

  return (text, done) => {
    let isDone = false
    const doneOnce = (error?: Error | null): void => {
      if (isDone) return
      isDone = true
      done(error)
    }
    const buffered = output.writableLength
    write(text, doneOnce)
    // A real stream either buffers the text, or has already scheduled the callback ahead of this one.
    if (output.writableLength === buffered) process.nextTick(doneOnce)
  }
}
