// Tells what the program does with the terminal's input. Merely to read `process.stdin` would make its descriptor
// non-blocking, and a later `fs.readSync(0)` would fail. So we wait until the program has made the stream.
import type { ReadStream } from "node:tty"
import { inNode } from "../../shared/environment.ts"

/** Node lists a handle for each stream on a terminal, and the streams of stdout and stderr exist already. */
const findInput = (): ReadStream | undefined => {
  const { isatty } = process.getBuiltinModule("node:tty")
  if (!isatty(0)) return undefined
  const handles = () => process.getActiveResourcesInfo().filter((name) => name === "TTYWrap").length
  return !inNode() || handles() > [1, 2].filter(isatty).length ? process.stdin : undefined
}

export class Keyboard {
  private readonly isShared: boolean
  private found: ReadStream | undefined
  /** The latest reader at each of the last two ticks. */
  private readers: ReadonlyArray<unknown>

  /** `isShared` says whether the process's own streams are on the terminal of the bars. */
  constructor(isShared: boolean) {
    this.isShared = isShared
    this.readers = [this.reader, this.reader]
  }

  get input(): ReadStream | undefined {
    return this.isShared ? (this.found ??= findInput()) : undefined
  }

  get isRaw(): boolean {
    return this.input?.isRaw === true
  }

  /** Whether somebody waits for whole lines, which the terminal echoes and edits. */
  get readsLines(): boolean {
    return this.input?.readableFlowing === true && !this.isRaw
  }

  /** Whether somebody has only just begun to read, as a question does. A listener for "q to quit" began long ago. */
  get hasNewReader(): boolean {
    return this.reader !== this.readers[0]
  }

  tick(): void {
    this.readers = [this.readers[1], this.reader]
  }

  /** A reader that has just got its answer counts as new, since it may ask again. */
  expectQuestion(): void {
    this.readers = []
  }

  /** When raw mode ends, Node puts back the modes that it found at its start. So a change must be made outside it. */
  outsideRawMode<A>(change: () => A): A {
    const input = this.isRaw ? this.input : undefined
    input?.setRawMode(false)
    const result = change()
    input?.setRawMode(true)
    return result
  }

  private get reader(): unknown {
    const { input } = this
    return input?.readableFlowing ? (input.listeners("keypress").at(-1) ?? input.listeners("data").at(-1)) : undefined
  }
}
