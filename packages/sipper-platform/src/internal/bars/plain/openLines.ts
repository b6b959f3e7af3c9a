// Joins the pieces of a line that `Task.write` has left open, so that a model's tokens do not get a line each.
/* oxlint-disable no-control-regex -- a break must not fall inside an escape sequence */
import { periodMillis } from "../display.ts"
import type { TaskPath } from "../layout/path.ts"

export interface OpenLines {
  /** Takes the text of a `Logged` event. */
  readonly add: (path: TaskPath, text: string, staysOpen: boolean) => void
  /** Ends the open line of one task, or of all. */
  readonly end: (path?: TaskPath) => void
  /** Prints what has been held for too long. */
  readonly refresh: (nowMillis: number) => void
}

interface Held {
  /** What is not printed yet. It is empty if the line so far has been. */
  text: string
  /** When the first and the last piece of it came. */
  firstAt: number
  lastAt: number
}

/** A line is broken once it is this long. */
const longest = 8000

/** A break moves back by at most this much, to keep a word or an escape sequence whole. */
const longestWord = 1000

/** After this long without a piece, the last word is taken to be whole. */
const pauseMillis = 1000

/** The start of an escape sequence, of a surrogate pair or of `\r\n`. */
const unfinished = /(?:\x1b(?:\[[0-?]*[ -/]*|\][^\x07\x1b]*\x1b?)?|[\ud800-\udbff]|\r)$/

/** How much of an open line can be printed by itself. */
const breakIn = (text: string, mayEndInWord: boolean): number => {
  const start = Math.max(0, text.length - longestWord)
  const space = mayEndInWord ? text.slice(start).lastIndexOf(" ") : -1
  const end = space > 0 ? start + space + 1 : text.length
  const partial = text.slice(start, end).search(unfinished)
  return partial < 0 ? end : start + partial
}

/** `print` gets one or more lines at a time. */
export const makeOpenLines = (print: (path: TaskPath, text: string) => void): OpenLines => {
  const lines = new Map<TaskPath, Held>()
  let now = 0

  const breakLine = (path: TaskPath, held: Held, mayEndInWord: boolean): void => {
    const end = breakIn(held.text, mayEndInWord)
    if (end > 0) print(path, held.text.slice(0, end))
    held.text = held.text.slice(end)
    held.firstAt = now
  }

  const hold = (path: TaskPath, text: string): void => {
    let held = lines.get(path)
    if (held === undefined) lines.set(path, (held = { text: "", firstAt: now, lastAt: now }))
    if (held.text === "") held.firstAt = now
    held.lastAt = now
    held.text += text
    if (held.text.length >= longest) breakLine(path, held, true)
  }

  /** Prints whole lines, of which the first goes on with the open one. */
  const finish = (path: TaskPath, text: string): void => {
    const held = lines.get(path)
    if (held === undefined) return print(path, text)
    lines.delete(path)
    // The end of a line that has been printed already makes no empty line.
    const rest = (held.text + text).replace(/^\r?\n/, "")
    if (rest !== "") print(path, rest)
  }

  const end = (path: TaskPath): void => {
    if (lines.has(path)) finish(path, "\n")
  }

  return {
    add: (path, text, staysOpen) => {
      if (!staysOpen) return finish(path, text === "" ? "\n" : text)
      const ended = text.lastIndexOf("\n") + 1
      if (ended > 0) finish(path, text.slice(0, ended))
      if (ended < text.length) hold(path, text.slice(ended))
    },
    end: (path) => (path ? end(path) : lines.forEach((_, each) => end(each))),
    refresh: (nowMillis) => {
      now = nowMillis
      for (const [path, held] of lines) {
        if (now - held.firstAt >= periodMillis) breakLine(path, held, now - held.lastAt < pauseMillis)
      }
    }
  }
}
