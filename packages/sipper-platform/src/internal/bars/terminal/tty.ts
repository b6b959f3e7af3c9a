import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as NodeFs from "node:fs"
import { nodeProcess } from "../../shared/environment.ts"

/**
 * Writes to a terminal's device without blocking, and tries again while the terminal is full. Node offers two other ways,
 * and neither will do. Its stream blocks, so a terminal that is slow or stopped by Ctrl-S would stop every fiber. And
 * `fs.write` queues behind the work's own jobs in the thread pool, which would freeze the bars.
 */
export interface Tty {
  /** Calls `done` when the terminal has taken it all. One write at a time. */
  readonly writeInBackground: (text: string, done: () => void) => void
  /** Blocks until the terminal has taken the rest of that write. */
  readonly drain: () => void
}

const retryMillis = 10

const pathOf = (fs: typeof NodeFs, fd: number): string | undefined => {
  if (process.platform === "linux") return `/proc/self/fd/${fd}`
  const { rdev } = fs.fstatSync(fd)
  const terminals = fs.readdirSync("/dev").filter((name) => name.startsWith("tty"))
  return terminals.map((name) => `/dev/${name}`).find((path) => fs.statSync(path).rdev === rdev)
}

/** Two descriptors of one terminal. They are -1 once closed, since their numbers may go to other files. */
interface Descriptors {
  blocking: number
  nonBlocking: number
}

const ttyOn = (fs: typeof NodeFs, descriptors: Descriptors): Tty => {
  let rest = new Uint8Array()

  const attempt = (fd: number): void => {
    try {
      while (rest.length > 0) rest = rest.subarray(fs.writeSync(fd, rest))
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") rest = new Uint8Array()
    }
  }
  const keepTrying = (done: () => void): void => {
    attempt(descriptors.nonBlocking)
    if (rest.length === 0) done()
    else setTimeout(keepTrying, retryMillis, done)
  }

  return {
    writeInBackground: (text, done) => {
      rest = new TextEncoder().encode(text)
      keepTrying(done)
    },
    drain: () => attempt(descriptors.blocking)
  }
}

/** The terminal behind a descriptor, if this process can open it: not on Windows, nor when it is another user's. */
export const openTty = /* @__PURE__ */ Effect.fnUntraced(function* (
  fd: number
): Effect.fn.Return<Tty | undefined, never, Scope.Scope> {
  const fs = nodeProcess()?.getBuiltinModule("node:fs")
  if (fs === undefined || process.platform === "win32") return undefined
  const { O_NOCTTY, O_NONBLOCK, O_WRONLY } = fs.constants
  const descriptors: Descriptors = { blocking: -1, nonBlocking: -1 }
  yield* Effect.addFinalizer(() =>
    Effect.sync(() => {
      for (const each of [descriptors.blocking, descriptors.nonBlocking]) if (each >= 0) fs.closeSync(each)
      descriptors.blocking = descriptors.nonBlocking = -1
    })
  )
  try {
    const path = pathOf(fs, fd)
    if (path === undefined) return undefined
    // The terminal is opened afresh, because whether a descriptor blocks is shared with all its copies, the shell's
    // included. It stays open, because the work may later use up the process's descriptors.
    descriptors.nonBlocking = fs.openSync(path, O_WRONLY | O_NOCTTY | O_NONBLOCK)
    descriptors.blocking = fs.openSync(path, O_WRONLY | O_NOCTTY)
    return ttyOn(fs, descriptors)
  } catch {
    return undefined
  }
})
