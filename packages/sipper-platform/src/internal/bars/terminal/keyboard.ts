// Tells what the program does with the terminal's input. Merely to read `process.stdin` would make its descriptor
// non-blocking, and a later `fs.readSync(0)` would fail. So we wait until the program has made the stream.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { ReadStream } from "node:tty"
import { inNode } from "../../shared/environment.ts"
import type { Output } from "./terminal.ts"

const inputIsTerminal = (): boolean => process.getBuiltinModule("node:tty").isatty(0)

/** Node lists a handle for each stream on a terminal, so one more than the outputs have is that of stdin. */
const hasMadeInput = (output: Output): boolean => {
  const { WriteStream } = process.getBuiltinModule("node:tty")
  const outputs = [...new Set([process.stdout, process.stderr, output])].filter((each) => each instanceof WriteStream)
  return process.getActiveResourcesInfo().filter((name) => name === "TTYWrap").length > outputs.length
}

export class Keyboard {
  input: ReadStream | undefined
  /** The latest reader at each of the last two ticks. */
  private readers: ReadonlyArray<unknown>

  /** `isShared` says whether the process's own streams are on the terminal of `output`. */
  constructor(isShared: boolean, output: Output) {
    if (isShared && inputIsTerminal() && (!inNode() || hasMadeInput(output))) this.input = process.stdin
    this.readers = [this.reader, this.reader]
  }

  /** Notices when the program first asks for `process.stdin`, until the scope ends. */
  watch(): Effect.Effect<void, never, Scope.Scope> {
    if (this.input !== undefined || !inputIsTerminal()) return Effect.void
    const current = () => Object.getOwnPropertyDescriptor(process, "stdin")
    const before = current()
    if (before?.get === undefined) return Effect.void
    const get = (): ReadStream => (this.input = before.get?.call(process))
    return Effect.acquireRelease(
      Effect.sync(() => void Reflect.defineProperty(process, "stdin", { ...before, get })),
      () => Effect.sync(() => current()?.get === get && Reflect.defineProperty(process, "stdin", before))
    )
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
