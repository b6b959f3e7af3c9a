// From the bytes of one output to its printable lines, in two steps. The splitter finds secrets as soon as it reads them, and
// the hider runs as late as it can.
import { withoutControls } from "../shared/controls.ts"
import { maskedBy } from "./addMask.ts"
import { hideRanges, type Secrets } from "./secrets.ts"

/** A longer line comes in pieces of about this length. */
const longestLine = 64 * 1024

/** Room for the name of a command or for a colour code, neither of which may be cut. */
const margin = 256

// oxlint-disable-next-line no-control-regex -- a colour code starts with a control character
const unfinished = /(?:\x1b(?:\[[0-?]*)?|[\ud800-\udbff])$/

/** The dot stands for a value that has not come yet. */
const startsCommand = (text: string): boolean => maskedBy(`${withoutControls(text)}.`) !== undefined

/** A whole line or the end of one, or else a part after which the line goes on. */
export type Piece = string | { readonly part: string }

export interface Split {
  readonly pieces: Array<Piece>
  /** The values of the `add-mask` commands, whose lines are not among the pieces. */
  readonly masked: Set<string>
}

/**
 * Splits at `\n`, `\r\n` and `\r`. A progress bar starts or ends each state with a `\r`, so that makes no empty line. Bytes
 * that are not UTF-8 become U+FFFD. A call with no chunk ends the output.
 */
export const makeSplitter = (): ((chunk?: Uint8Array) => Split) => {
  const decoder = new TextDecoder()
  let rest = ""
  /** Whether the line has been given out already, at a `\r`. */
  let isGiven = false
  /** A long line is cut, unless it is a command: the rest of its secret would be printed. */
  let state: "whole" | "cut" | "command" = "whole"

  const cutLongLine = ({ pieces }: Split): void => {
    while (state !== "command" && rest.length > longestLine) {
      if (startsCommand(rest.slice(0, longestLine))) {
        if (state === "cut") pieces.push("")
        state = "command"
        return
      }
      const most = longestLine - margin
      const cut = most - (unfinished.exec(rest.slice(most - margin, most))?.[0].length ?? 0)
      pieces.push({ part: withoutControls(rest.slice(0, cut)) })
      rest = rest.slice(cut)
      state = "cut"
    }
  }

  const endLine = ({ masked, pieces }: Split): void => {
    const line = withoutControls(rest)
    const value = maskedBy(line)
    if (value === undefined) return void pieces.push(line)
    // Other steps of a workflow may print the secret with its control characters, so the runner needs that form too.
    masked.add(value).add(maskedBy(rest) ?? value)
    if (state === "cut") pieces.push("")
  }

  return (chunk) => {
    const text = chunk === undefined ? `${decoder.decode()}\r` : decoder.decode(chunk, { stream: true })
    const split: Split = { pieces: [], masked: new Set() }
    for (const token of text.split(/([\r\n])/)) {
      if (token === "\n" || token === "\r") {
        if (rest !== "" || (token === "\n" && !isGiven)) endLine(split)
        isGiven = token === "\r" && (isGiven || rest !== "")
        rest = ""
        state = "whole"
      } else {
        rest += token
        cutLongLine(split)
      }
    }
    return split
  }
}

/** Hides the secrets in one output's pieces. The end of a part waits for the next piece, since a secret may go on there. */
export const makeHider = (secrets: Secrets): ((pieces: ReadonlyArray<Piece>) => Array<string>) => {
  let held = ""
  /** How much of what is held belongs to a secret that started before it. */
  let heldSecret = 0

  const hide = (piece: Piece): string => {
    if (typeof piece === "string" && held === "") return secrets.hide(piece)
    const text = held + (typeof piece === "string" ? piece : piece.part)
    // Waiting for twice what must be held keeps a huge secret from having the same text searched again and again.
    if (typeof piece !== "string" && text.length < 2 * secrets.longest) {
      held = text
      return ""
    }
    const ranges = secrets.find(text)
    if (heldSecret > 0) ranges.push([0, heldSecret])
    let cut = typeof piece === "string" ? text.length : text.length - secrets.longest
    if (/[\udc00-\udfff]/.test(text.charAt(cut))) cut--
    held = text.slice(cut)
    heldSecret = ranges.reduce((most, [start, end]) => (start < cut ? Math.max(most, end - cut) : most), 0)
    return hideRanges(text.slice(0, cut), ranges)
  }

  return (pieces) => {
    const lines: Array<string> = []
    for (const piece of pieces) {
      const line = hide(piece)
      if (line !== "" || typeof piece === "string") lines.push(line)
    }
    return lines
  }
}
