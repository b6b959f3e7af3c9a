// Watches what the program does with the terminal's input, without using it. Merely to read `process.stdin` would make its
// descriptor non-blocking, and a later `fs.readSync(0)` would fail. So we wait until the program has made the stream.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { ReadStream } from "node:tty"
import { replaceMethod } from "./process.ts"

export interface KeyboardEvents {
  readonly beforeRawMode: (raw: boolean) => void
  /** A line has been typed, outside raw mode. */
  readonly line: () => void
}

export class Keyboard {
  private input: ReadStream | undefined
  private readonly events: KeyboardEvents
  /** For how many more ticks a reader counts as new. */
  private newFor = 0

  constructor(events: KeyboardEvents) {
    this.events = events
  }

  get isRaw(): boolean {
    return this.input?.isRaw === true
  }

  /** Whether somebody waits for whole lines, which the terminal echoes and edits. */
  get readsLines(): boolean {
    return !this.isRaw && this.input?.readableFlowing === true
  }

  /** Whether somebody has only just begun to read, as a question does. A listener for "q to quit" began long ago. */
  get hasNewReader(): boolean {
    return this.newFor > 0
  }

  tick(): void {
    this.newFor--
  }

  watch(): Effect.Effect<void, never, Scope.Scope> {
    const { prototype } = process.getBuiltinModule("node:tty").ReadStream
    // Nothing public tells whether the stream has been made already.
    const handles: unknown = Reflect.get(process, "_getActiveHandles")
    if (typeof handles === "function") for (const handle of handles.call(process)) this.meet(handle)
    const watching = [
      replaceMethod(prototype, "setRawMode", (original, [raw], stream) => {
        if (this.meet(stream) && Boolean(raw) !== this.isRaw) this.events.beforeRawMode(Boolean(raw))
        if (raw) this.noteReader()
        return original(raw)
      }),
      replaceMethod(prototype, "resume", (original, _, stream) => {
        if (this.meet(stream) && !this.input?.readableFlowing) this.noteReader()
        return original()
      }),
      // A listener of our own would keep the stream flowing.
      replaceMethod(prototype, "emit", (original, args, stream) => {
        if (stream === this.input && args[0] === "data" && !this.isRaw) this.events.line()
        return original(...args)
      }),
      replaceMethod(prototype, "on", (original, args, stream) => {
        if (this.meet(stream) && args[0] === "keypress") this.noteReader()
        return original(...args)
      })
    ]
    return Effect.all(watching, { discard: true })
  }

  private noteReader(): void {
    this.newFor = 2
  }

  /** Whether the stream is the standard input, which is then remembered. */
  private meet(stream: unknown): boolean {
    const isInput =
      stream instanceof process.getBuiltinModule("node:tty").ReadStream && "fd" in stream && stream.fd === 0
    if (isInput) this.input = stream
    return isInput
  }
}
