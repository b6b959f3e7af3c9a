// The process's own outputs, where they share the terminal with the bars.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { nodeProcess } from "../../shared/environment.ts"
import { replaceMethod } from "./process.ts"
import type { Output } from "./terminal.ts"

/** One call of a stream's `write`. */
export interface Write {
  readonly bytes: Buffer
  /** The stream's real `write`. */
  readonly to: (bytes: Buffer, done?: (error?: Error | null) => void) => void
  readonly done: ((error?: Error | null) => void) | undefined
}

/** Whether a stream leads to the terminal of the bars. Without descriptors to compare, any two terminals are one. */
const isOn = (output: Output, stream: Output | undefined): boolean => {
  if (output.isTTY !== true || stream?.isTTY !== true) return false
  try {
    const fs = nodeProcess()?.getBuiltinModule("node:fs")
    return (
      output.fd === undefined ||
      stream.fd === undefined ||
      fs?.fstatSync(output.fd).rdev === fs?.fstatSync(stream.fd).rdev
    )
  } catch {
    return false
  }
}

export const isSameTerminal = (a: Output, b: Output): boolean =>
  a === b || (a.fd !== undefined && b.fd !== undefined && isOn(a, b))

export const streamsOn = (output: Output): ReadonlyArray<Output> =>
  [nodeProcess()?.stdout, nodeProcess()?.stderr].flatMap((stream) => (stream && isOn(output, stream) ? [stream] : []))

/** Gives each write to `onWrite` instead. Its bytes are a copy, since it may have to wait. */
export const captureWrites = (
  stream: Output,
  onWrite: (write: Write) => void
): Effect.Effect<void, never, Scope.Scope> =>
  replaceMethod(stream, "write", (original, [chunk, ...rest]) => {
    const encoding = rest.find((arg) => typeof arg === "string") ?? "utf8"
    const isValid = typeof chunk === "string" ? Buffer.isEncoding(encoding) : chunk instanceof Uint8Array
    // The stream has its own errors for anything else.
    if (!isValid) return original(chunk, ...rest)
    onWrite({
      bytes: Buffer.from(chunk as string, encoding as BufferEncoding),
      to: (bytes, done) => void original(bytes, done),
      done: rest.find((arg) => typeof arg === "function") as Write["done"]
    })
    return true
  })
