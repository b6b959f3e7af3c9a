import * as Latch from "effect/Latch"
import type * as Task from "sipper/Task"
import type { Display } from "./display.ts"
import type { Terminal } from "./terminal/terminal.ts"
import { clip } from "./terminal/text.ts"

/** JSON allows these as they are, but a terminal obeys the first kinds, and a CI service takes the last for a command. */
const unsafe = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]|(?<=#)#/gu

const lineOf = (tree: Task.Tree): string => {
  const json = JSON.stringify(tree, (_, value: unknown) => (typeof value === "string" ? clip(value) : value))
  return `${json.replace(unsafe, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n`
}

/** One tree a line. Each stands alone, so a slow reader skips some and always gets the last. */
export const makeJson = (terminal: Terminal, tree: Task.TreeObserver): Display => {
  const written = Latch.makeUnsafe(true)
  let isStale = false

  const write = (): void => {
    isStale = false
    written.closeUnsafe()
    terminal.write(lineOf(tree.snapshot()), () => written.openUnsafe())
  }

  return {
    refresh: (_, hasChanged) => {
      isStale ||= hasChanged
      if (isStale && written.isOpen()) write()
    },
    idle: written.await,
    finish: write
  }
}
