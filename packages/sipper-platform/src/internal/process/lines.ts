import * as Stream from "effect/Stream"
import { withoutControls } from "../shared/controls.ts"

/** A longer line comes in pieces of this length. */
const longestLine = 64 * 1024

/** Splits text at `\n`, `\r\n` and `\r`. A progress bar starts or ends each state with a `\r`, so that makes no empty line. */
const makeSplitter = () => {
  let rest = ""
  /** Whether the line has been given out already, at a `\r`. */
  let isGiven = false

  const add = (text: string): Array<string> => {
    const lines: Array<string> = []
    for (const piece of text.split(/([\r\n])/)) {
      if (piece === "\n" || piece === "\r") {
        if (rest !== "" || (piece === "\n" && !isGiven)) lines.push(rest)
        isGiven = piece === "\r" && (isGiven || rest !== "")
        rest = ""
      } else rest += piece
      while (rest.length > longestLine) {
        const cut = /[\ud800-\udbff]/.test(rest.charAt(longestLine - 1)) ? longestLine - 1 : longestLine
        lines.push(rest.slice(0, cut))
        rest = rest.slice(cut)
      }
    }
    return lines.map(withoutControls)
  }
  return { add, end: () => add("\r") }
}

/** The printable lines of an output, a batch for each read. Bytes that are not UTF-8 become U+FFFD. */
export const toLines = <E>(bytes: Stream.Stream<Uint8Array, E>): Stream.Stream<ReadonlyArray<string>, E> =>
  Stream.suspend(() => {
    const decoder = new TextDecoder()
    const { add, end } = makeSplitter()
    return Stream.concat(
      Stream.map(bytes, (chunk) => add(decoder.decode(chunk, { stream: true }))),
      Stream.sync(() => [...add(decoder.decode()), ...end()])
    )
  })
