// On GitHub Actions, a task's log folds into a group. Groups can neither nest nor overlap, so one task has the open group,
// and its lines go out at once. Those of other tasks are held for a while, and then go out as a group each.
import { nameOf, type TaskPath } from "../layout/path.ts"
import { withoutCommands } from "./lines.ts"

/** Where the lines of logs go. */
export interface Logs {
  readonly add: (path: TaskPath, lines: ReadonlyArray<string>) => void
  /** Writes what is held of one task, or of all, and closes the group, so that the next line is not folded away. */
  readonly close: (path?: TaskPath) => void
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
  const held = new Map<TaskPath, Array<string>>()
  let heldLength = 0
  let open: TaskPath | undefined
  let hold = shortestHold
  let now = 0
  let due = 0

  const switchTo = (path: TaskPath | undefined): void => {
    if (open === path) return
    // The runner reads `%0A` in a command as a line break.
    const title = path && withoutCommands(nameOf(path, 200)).replaceAll("%", "%25")
    print([...(open ? ["::endgroup::"] : []), ...(path ? [`::group::${title}`] : [])])
    open = path
  }
  const release = (path: TaskPath): void => {
    const lines = held.get(path)
    if (lines === undefined) return
    held.delete(path)
    for (const line of lines) heldLength -= line.length
    switchTo(path)
    print(lines)
  }
  const releaseAll = (): void => held.forEach((_, path) => release(path))

  return {
    add: (path, lines) => {
      if (held.size === 0) due = now + hold
      const list = held.get(path) ?? []
      held.set(path, list)
      for (const line of lines) heldLength += (list.push(line), line.length)
      if (open === undefined || open === path) release(path)
      else if (heldLength > mostHeld) releaseAll()
    },
    close: (path) => {
      if (path) release(path)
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
