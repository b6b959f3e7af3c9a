import * as Effect from "effect/Effect"
import type { Snapshot } from "sipper/internal/task"
import type { Display } from "./display.ts"
import type { Terminal } from "./terminal/terminal.ts"
import { clip } from "./terminal/text.ts"

/** JSON allows these as they are, but a terminal obeys the first kinds, and a CI service takes the last for a command. */
const unsafe = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]|(?<=#)#/gu

const lineOf = (snapshot: Snapshot): string => {
  const json = JSON.stringify(snapshot, (_, value: unknown) => (typeof value === "string" ? clip(value) : value))
  return `${json.replace(unsafe, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n`
}

/** One tree a line. Each stands alone, so a slow reader skips some and always gets the last. */
export const makeJson = (terminal: Terminal): Display => {
  let waiting: Snapshot | undefined
  let busy = false
  let onIdle = (): void => {}

  const writeNext = (): void => {
    const snapshot = waiting
    waiting = undefined
    busy = snapshot !== undefined
    if (snapshot === undefined) onIdle()
    else terminal.write(lineOf(snapshot), writeNext)
  }

  return {
    update: (snapshot) => {
      waiting = snapshot
      if (!busy) writeNext()
    },
    refresh: () => {},
    finish: Effect.callback<void>((resume) => {
      onIdle = () => resume(Effect.void)
      if (!busy) onIdle()
    })
  }
}
