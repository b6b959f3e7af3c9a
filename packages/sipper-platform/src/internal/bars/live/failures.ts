// A row has no room for a failure's log or for a long error, so these are printed above the bars, where they stay.
import type { Observer, Place } from "sipper/internal/task"
import { makeQuotas, periodMillis } from "../display.ts"
import { errorLines } from "../layout/error.ts"
import type { LineOptions } from "../layout/line.ts"
import { pathOf } from "../layout/path.ts"
import { painter } from "../layout/style.ts"
import { clip, linesOf } from "../terminal/text.ts"

const keptLines = 100

/** A longer log is cut before it is split, so that it costs no more than its last lines. */
const keptLength = keptLines * 2000

interface Log {
  /** What was logged last. Each text has at least one line. */
  readonly texts: Array<string>
  length: number
  isCut: boolean
}

export interface Failures {
  readonly observer: Observer
  readonly refresh: (nowMillis: number) => void
}

/** `fits` says whether a row has room for the whole message. */
export const reportFailures = (
  { color, glyphs }: LineOptions,
  fits: (place: Place, message: string) => boolean,
  print: (text: string) => void
): Failures => {
  const paint = painter(color)
  const logs = new Map<Place, Log>()
  // Failures can come by the thousand. The last of them, that of a root, is the one that ends the work.
  const quotas = makeQuotas({ roots: 20, nested: 20, transient: 5 })
  let nextPeriod = periodMillis
  let lastMessage: string | undefined

  const logLines = (log: Log | undefined): Array<string> => {
    const lines = log?.texts.flatMap(linesOf) ?? []
    const notice = log?.isCut || lines.length > keptLines ? [`${glyphs.ellipsis} earlier lines are left out`] : []
    return [...notice, ...lines.slice(-keptLines)].map((line) => `  ${paint("dim", glyphs.gutter)} ${clip(line)}`)
  }

  const observer: Observer = {
    said: (place, kind, text) => {
      if (kind !== "Log") return undefined
      const log = logs.get(place) ?? { texts: [], length: 0, isCut: false }
      logs.set(place, log)
      // A slice of a string keeps the whole of it alive. Joining it to another makes a copy.
      const kept = text.length > keptLength ? ` ${text.slice(-keptLength)}`.slice(1) : text
      log.texts.push(kept)
      log.length += kept.length
      while (log.texts.length > keptLines || log.length - (log.texts[0]?.length ?? 0) > keptLength) {
        log.length -= log.texts.shift()?.length ?? 0
        log.isCut = true
      }
      return undefined
    },
    ended: (place, entry) => {
      const log = logs.get(place)
      logs.delete(place)
      const { message = "", outcome, transient } = entry()
      if (outcome !== "failure") return
      // A parent usually fails with the error of its child.
      const isRepeated = message === lastMessage && (place.children.failed > 0 || transient)
      if (log === undefined && (isRepeated || fits(place, message))) return
      if (!quotas.take(place.parent === undefined ? "roots" : transient ? "transient" : "nested")) return
      lastMessage = message
      const error = errorLines(message).map((line) => `  ${paint("red", line)}`)
      print([`${paint("red", glyphs.failure)} ${pathOf(place)}`, ...logLines(log), ...error, ""].join("\n"))
    }
  }

  return {
    observer,
    refresh: (now) => {
      if (now < nextPeriod) return
      nextPeriod = now + periodMillis
      quotas.renew()
    }
  }
}
