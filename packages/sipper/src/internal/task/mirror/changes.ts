import type { Event } from "../model/event.ts"
import type { Entry } from "../model/tree.ts"

/** How many lines a stored entry with no count has gained, as far as its last lines and the earlier ones overlap. */
const gainedByText = (before: ReadonlyArray<string>, now: ReadonlyArray<string>): number => {
  let kept = Math.min(before.length, now.length)
  while (kept > 0 && !before.slice(-kept).every((line, index) => line === now[index])) kept--
  return now.length - kept
}

const textEvents = (_tag: "Logged" | "Warned", id: number, before: Entry | undefined, now: Entry): Array<Event> => {
  const [texts, count] = _tag === "Logged" ? (["log", "logCount"] as const) : (["warnings", "warningCount"] as const)
  const [lines = [], total] = [now[texts], now[count]]
  const gained = total === undefined ? gainedByText(before?.[texts] ?? [], lines) : total - (before?.[count] ?? 0)
  const missed = gained - lines.length
  return lines
    .slice(Math.max(0, -missed))
    .map((text, index) => ({ _tag, id, text, ...(index === 0 && missed > 0 && { missed }) }))
}

/** The events of a running task that lead from one entry to the next. */
export const changesOf = (id: number, before: Entry | undefined, now: Entry): Array<Event> => {
  const { progress, status = "" } = now
  const hasAdvanced = progress !== undefined && JSON.stringify(progress) !== JSON.stringify(before?.progress)
  return [
    ...(hasAdvanced ? [{ _tag: "Advanced", id, progress } as const] : []),
    ...(status === (before?.status ?? "") ? [] : [{ _tag: "Status", id, text: status } as const]),
    ...textEvents("Logged", id, before, now),
    ...textEvents("Warned", id, before, now)
  ]
}
