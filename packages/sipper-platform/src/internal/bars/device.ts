import type * as NodeFs from "node:fs"

/**
 * A terminal, written to without blocking. Node's stream blocks, so a terminal that is slow or stopped by Ctrl-S would
 * stop every fiber. Its `fs.write` queues behind the work's own jobs in the thread pool, which would freeze the bars.
 */
export interface Device {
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

const deviceAt = (fs: typeof NodeFs, path: string): Device => {
  const { O_NOCTTY, O_NONBLOCK, O_WRONLY } = fs.constants
  let rest = new Uint8Array()

  // Opened afresh, because whether a descriptor blocks is shared with all its copies, the shell's included.
  const attempt = (flags: number): void => {
    let fd: number | undefined
    try {
      fd = fs.openSync(path, O_WRONLY | O_NOCTTY | flags)
      while (rest.length > 0) rest = rest.subarray(fs.writeSync(fd, rest))
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") rest = new Uint8Array()
    } finally {
      if (fd !== undefined) fs.closeSync(fd)
    }
  }
  const keepTrying = (done: () => void): void => {
    attempt(O_NONBLOCK)
    if (rest.length === 0) done()
    else setTimeout(keepTrying, retryMillis, done)
  }

  return {
    writeInBackground: (text, done) => {
      rest = new TextEncoder().encode(text)
      keepTrying(done)
    },
    drain: () => {
      if (rest.length > 0) attempt(0)
    }
  }
}

/** The terminal behind a descriptor, if this process can open it: not on Windows, nor when it is another user's. */
export const findDevice = (fd: number): Device | undefined => {
  const fs = globalThis.process?.getBuiltinModule?.("node:fs")
  if (fs === undefined || process.platform === "win32") return undefined
  try {
    const path = pathOf(fs, fd)
    if (path === undefined) return undefined
    fs.closeSync(fs.openSync(path, fs.constants.O_WRONLY | fs.constants.O_NOCTTY | fs.constants.O_NONBLOCK))
    return deviceAt(fs, path)
  } catch {
    return undefined
  }
}
