// Lines for a log. Logs, warnings and failures all get theirs. The other starts and ends could come by the million, so
// they have quotas, and a line counts those that got none.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import {
  countEnded,
  hasLeft,
  isRunning,
  maxSteps,
  type Observer,
  type Place,
  type Snapshot
} from "sipper/internal/task"
import type * as Task from "sipper/Task"
import { type Display, makeQuotas, periodMillis } from "../display.ts"
import type { LineOptions } from "../layout/line.ts"
import { describeHidden, type Places } from "../layout/rows.ts"
import { later } from "../layout/shown.ts"
import { makeStallFilter } from "../layout/stalls.ts"
import { onExit } from "../terminal/process.ts"
import type { Terminal } from "../terminal/terminal.ts"
import { inGroups, ungrouped } from "./groups.ts"
import { saidLines, stageLines } from "./lines.ts"
import { makeLineWriter } from "./writer.ts"

const runningPerPeriod = 5

/** A task that no plan has named is known to be long, and gets the line for its start, once it has run this long. */
const longMillis = 1000

/** Roots have quotas of their own, so that their children cannot use them up, and so do transient tasks. */
const quotaSizes = { outline: 200, roots: 20, nested: 20, transientRoots: 20, transientNested: 20 }

type Quotas = ReturnType<typeof makeQuotas<keyof typeof quotaSizes>>

/** Whether the task is a step of the work, or a parent. A flat list's first items cannot be told from steps. */
const isOutline = (place: Place): boolean =>
  place.isEarly && place.siblings.all <= maxSteps && (place.wasPlanned || place.depth <= 1 || place.children.all > 0)

const getsLine = (quotas: Quotas, place: Place, { transient, warnings }: Task.Entry): boolean => {
  if (transient) return quotas.take(place.parent ? "transientNested" : "transientRoots")
  const matters = isOutline(place) || place.children.failed > 0 || warnings !== undefined
  return quotas.take(place.parent ? "nested" : "roots") || (matters && quotas.take("outline"))
}

export const makePlain = /* @__PURE__ */ Effect.fnUntraced(function* (
  terminal: Terminal,
  options: LineOptions,
  github: boolean
): Effect.fn.Return<Display, never, Scope.Scope> {
  const { backPressure, drained, print } = makeLineWriter(terminal)
  const logs = (github ? inGroups : ungrouped)(print)
  yield* onExit(() => logs.close())
  const withoutStalls = makeStallFilter()
  const [starts, ends] = [makeQuotas(quotaSizes), makeQuotas(quotaSizes)]
  /** The tasks whose start is dealt with, and whether it got a line. */
  const announced = new WeakMap<Place, boolean>()
  /** The tasks that have ended since the last snapshot. */
  const over = new Set<Place>()
  let latest: { readonly snapshot: Snapshot; readonly places: Places; readonly takenAt: number } | undefined
  // How many of the ended tasks, and of the failed ones, a line has named or counted.
  let endsPrinted = 0
  let failuresPrinted = 0
  let nextPeriod = periodMillis
  let suspensions = 0
  let finished = false

  const announce = (place: Place, task: Task.Entry): void => {
    announced.set(place, getsLine(starts, place, task))
    if (!announced.get(place)) return
    // A line that comes on a timer may land in a fold, which is better than splitting the fold.
    if (place.wasPlanned) logs.close(place)
    print(stageLines(place, task, options))
  }

  const observer: Observer = {
    started: (place, entry) => {
      if (!finished && place.wasPlanned && isOutline(place)) announce(place, entry())
    },
    said: (place, kind, text) => {
      if (finished) return undefined
      const lines = saidLines(place, kind, text, options.color)
      if (kind === "Log") logs.add(place, lines)
      else {
        logs.close(place)
        print(lines)
      }
      return backPressure()
    },
    ended: (place, outcome, entry) => {
      const task = entry()
      if (latest?.places.has(task.id)) over.add(place)
      if (finished || hasLeft(task)) return
      const failed = outcome === "failure"
      // A program may catch the failures of its spans by the thousand, so those need a place in a quota too.
      if ((!failed || task.transient) && !getsLine(ends, place, task) && !announced.get(place)) return
      if (failed) failuresPrinted++
      endsPrinted++
      logs.close(place)
      print(stageLines(place, task, options))
    }
  }

  /** A line that counts the ended tasks which no line has named or counted, and `running` tasks beside them. */
  const countHidden = ({ counts }: Snapshot, running: number): Array<string> => {
    // Lines can be ahead of the snapshot.
    const ended = Math.max(0, countEnded(counts) - counts.transient - endsPrinted)
    const failed = Math.max(0, counts.failure - failuresPrinted)
    endsPrinted += ended
    failuresPrinted += failed
    return ended + running > 0 ? [`... ${describeHidden(ended + running, running, failed)}`] : []
  }

  const refresh = (now: number): void => {
    logs.refresh(now)
    if (latest === undefined || suspensions > 0) return
    const { places, snapshot, takenAt } = latest
    const running = later(withoutStalls(snapshot, now), now - takenAt).tasks.flatMap((task) => {
      const place = places.get(task.id)
      return place && isRunning(task) && !over.has(place) ? [{ place, task }] : []
    })
    for (const { place, task } of running) {
      if (!announced.has(place) && !task.transient && (task.elapsedMillis ?? 0) >= longMillis) announce(place, task)
    }
    if (now < nextPeriod) return
    nextPeriod = now + periodMillis
    for (const quotas of [starts, ends]) quotas.renew()
    const shown = running.slice(0, runningPerPeriod)
    const hidden = countHidden(snapshot, snapshot.counts.running - shown.length)
    print([...shown.flatMap(({ place, task }) => stageLines(place, task, options)), ...hidden])
  }

  return {
    observer,
    update: (snapshot, places, takenAt) => {
      latest = { snapshot, places, takenAt }
      over.clear()
    },
    refresh,
    suspend: Effect.acquireRelease(
      Effect.sync(() => suspensions++),
      () => Effect.sync(() => suspensions--)
    ),
    finish: Effect.suspend(() => {
      finished = true
      logs.close()
      if (latest) print(countHidden(latest.snapshot, 0))
      return drained
    })
  }
})
