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

/** The rest of the line that was open, and the lines after it. */
const logEvents = (id: number, before: Entry | undefined, now: Entry): Array<Event> => {
  const events = textEvents("Logged", id, before, now)
  if (before?.logOpen) {
    const line = now.log?.at(-1 - events.length)
    // A line that the tree no longer has may have gone on.
    const rest = line?.slice(before.log?.at(-1)?.length) ?? "…"
    if (rest !== "" || events.length > 0 || !now.logOpen) events.unshift({ _tag: "Logged", id, text: rest })
  }
  const last = events.at(-1)
  return now.logOpen && last?._tag === "Logged" ? events.with(-1, { ...last, open: true }) : events
}

const countEvents = (id: number, before: Entry | undefined, now: Entry): Array<Event> => {
  const counted = new Map(Object.entries(before?.counters ?? {}))
  return Object.entries(now.counters ?? {})
    .filter(([name, sum]) => sum !== counted.get(name))
    .map(([name, sum]) => ({ _tag: "Counted", id, name, by: sum - (counted.get(name) ?? 0) }))
}

/** Only the last retry is in a tree, and some of its wait may be over. */
const retryEvents = (
  id: number,
  before: Entry | undefined,
  { attempt, elapsedMillis = 0, retry }: Entry
): Array<Event> => {
  if (attempt === undefined || retry === undefined) return []
  const isKnown = attempt === before?.attempt && JSON.stringify(retry) === JSON.stringify(before.retry)
  const delayMillis = Math.max(0, retry.dueMillis - elapsedMillis)
  return isKnown ? [] : [{ _tag: "Retrying", id, attempt, delayMillis, message: retry.message }]
}

/** The events of a running task that lead from one entry to the next. */
export const changesOf = (id: number, before: Entry | undefined, now: Entry): Array<Event> => {
  const { progress, status = "" } = now
  const hasAdvanced = progress !== undefined && JSON.stringify(progress) !== JSON.stringify(before?.progress)
  const changes: Array<Event> = [
    ...(hasAdvanced ? [{ _tag: "Advanced", id, progress } as const] : []),
    ...(status === (before?.status ?? "") ? [] : [{ _tag: "Status", id, text: status } as const]),
    ...logEvents(id, before, now),
    ...textEvents("Warned", id, before, now),
    ...countEvents(id, before, now)
  ]
  // While a retry's wait lasts, all else came before it.
  const isWaiting = (now.retry?.dueMillis ?? 0) > (now.elapsedMillis ?? 0)
  return changes.toSpliced(isWaiting ? changes.length : 0, 0, ...retryEvents(id, before, now))
}
