// A row has no room for a failure's log, a long error or a long warning. These are printed above the bars, where they stay.
import type { Observer, Place } from "sipper/internal/task"
import { makeQuotas, periodMillis } from "../display.ts"
import { errorLines } from "../layout/error.ts"
import { errorFits } from "../layout/frame.ts"
import type { LineOptions } from "../layout/line.ts"
import { pathOf } from "../layout/path.ts"
import { painter } from "../layout/style.ts"
import { widthOf } from "../terminal/cells.ts"
import { clip, sanitize } from "../terminal/text.ts"
import { LogTail } from "./logTail.ts"

export interface Reports {
  readonly observer: Observer
  readonly refresh: (nowMillis: number) => void
  /** Prints the last failures that neither a report nor one of these rows tells of, and says whether there were any. */
  readonly finish: (shown: ReadonlyArray<Place | undefined>) => boolean
}

interface Failure {
  readonly place: Place
  readonly message: string
  readonly log: LogTail | undefined
  /** Whether its row, if it has one, says it all. */
  readonly fits: boolean
}

const mostUnreported = 20

/** As many as a tree keeps, and so as can have a row. */
const keptWarnings = 20

export const makeReports = (
  { color, glyphs }: LineOptions,
  columns: () => number,
  print: (text: string) => void
): Reports => {
  const paint = painter(color)
  const logs = new WeakMap<Place, LogTail>()
  const warnings = new WeakMap<Place, Array<string | undefined>>()
  // These can come by the thousand.
  const quotas = makeQuotas({ roots: 20, nested: 20, transient: 5, warnings: 20 })
  const unreported: Array<Failure> = []
  let nextPeriod = periodMillis
  let lastMessage: string | undefined

  const report = ({ log, message, place }: Failure): void => {
    const logged = log?.lines(`${glyphs.ellipsis} earlier lines are left out`) ?? []
    const lines = [
      ...logged.map((line) => `${paint("dim", glyphs.gutter)} ${clip(line)}`),
      ...errorLines(message).map((line) => paint("red", line))
    ]
    print(`${[`${paint("red", glyphs.failure)} ${pathOf(place)}`, ...lines].join("\n  ")}\n`)
  }

  /** A warning is printed if it is too long for a row, or when later ones take its row. */
  const warn = (place: Place, text: string): void => {
    const fits = !text.includes("\n") && widthOf(sanitize(text)) <= columns() - 2 * place.depth - 5
    const kept = warnings.get(place) ?? []
    warnings.set(place, kept)
    const pushedOut = kept.push(fits ? text : undefined) > keptWarnings ? kept.shift() : undefined
    for (const each of [pushedOut, fits ? undefined : text]) {
      if (each === undefined || !quotas.take("warnings")) continue
      print(`${paint("yellow", glyphs.warned)} ${pathOf(place)}: ${errorLines(each).join("\n  ")}\n`)
    }
  }

  const observer: Observer = {
    said: (place, kind, text) => {
      if (kind === "Warning") warn(place, text)
      else {
        if (!logs.has(place)) logs.set(place, new LogTail())
        logs.get(place)?.add(text)
      }
      return undefined
    },
    ended: (place, outcome, entry) => {
      const log = logs.get(place)
      logs.delete(place)
      warnings.delete(place)
      if (outcome !== "failure") return
      const { message = "", transient } = entry()
      // A parent usually fails with the error of its child.
      if (log === undefined && message === lastMessage && (place.children.failed > 0 || transient)) return
      lastMessage = message
      const failure = { place, message, log, fits: log === undefined && errorFits(place, message, columns()) }
      const kind = place.parent === undefined ? "roots" : transient ? "transient" : "nested"
      if (!failure.fits && quotas.take(kind)) report(failure)
      else if (unreported.push(failure) > mostUnreported) unreported.shift()
    }
  }

  return {
    observer,
    refresh: (now) => {
      if (now < nextPeriod) return
      nextPeriod = now + periodMillis
      quotas.renew()
    },
    finish: (shown) => {
      const untold = unreported.splice(0).filter(({ fits, place }) => !fits || !shown.includes(place))
      untold.forEach(report)
      return untold.length > 0
    }
  }
}
