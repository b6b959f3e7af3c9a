// On GitHub Actions, a task's log folds into a group. Groups can neither nest nor overlap, so one task has the open group,
// and its lines go out at once. Those of other tasks are held for a while, and then go out as a group each.
import type { Place } from "sipper/internal/task"
import { pathOf } from "../layout/path.ts"
import { withoutCommands } from "./lines.ts"

/** Where the lines of logs go. */
export interface Logs {
  readonly add: (place: Place, lines: ReadonlyArray<string>) => void
  /** Writes what is held of one task, or of all, and closes the group, so that the next line is not folded away. */
  readonly close: (place?: Place) => void
  readonly refresh: (nowMillis: number) => void
}

type Print = (lines: ReadonlyArray<string>) => void

/** How long lines are held. It doubles each time, so that short work shows soon and long work has few groups. */
const [shortestHold, longestHold] = [100, 10_000]
const mostHeld = 256 * 1024

export const ungrouped = (print: Print): Logs => ({
  add: (_, lines) => print(lines),
  close: () => {},
  refresh: () => {}
})

export const inGroups = (print: Print): Logs => {
  const held = new Map<Place, Array<string>>()
  let heldLength = 0
  let open: Place | undefined
  let hold = shortestHold
  let now = 0
  let due = 0

  const switchTo = (place: Place | undefined): void => {
    if (open === place) return
    // The runner reads `%0A` in a command as a line break.
    const title = place && withoutCommands(pathOf(place, 200)).replaceAll("%", "%25")
    print([...(open ? ["::endgroup::"] : []), ...(place ? [`::group::${title}`] : [])])
    open = place
  }
  const release = (place: Place): void => {
    const lines = held.get(place)
    if (lines === undefined) return
    held.delete(place)
    for (const line of lines) heldLength -= line.length
    switchTo(place)
    print(lines)
  }
  const releaseAll = (): void => held.forEach((_, place) => release(place))

  return {
    add: (place, lines) => {
      if (held.size === 0) due = now + hold
      const list = held.get(place) ?? []
      held.set(place, list)
      for (const line of lines) heldLength += (list.push(line), line.length)
      if (open === undefined || open === place) release(place)
      else if (heldLength > mostHeld) releaseAll()
    },
    close: (place) => {
      if (place) release(place)
      else releaseAll()
      switchTo(undefined)
    },
    refresh: (nowMillis) => {
      now = nowMillis
      if (held.size === 0 || now < due) return
      hold = Math.min(2 * hold, longestHold)
      releaseAll()
    }
  }
}
