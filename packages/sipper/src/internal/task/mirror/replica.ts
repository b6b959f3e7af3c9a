// Turns the trees of one run back into events. Each listed task gets a copy with an id of its own. The events are folded
// here as any listener folds them, and `Omitted` makes up the difference between that fold's counts and the original's.
import type * as Clock from "effect/Clock"
import { type Counts, makeCounts, noCounts, type State, unfinishedAsUnknown } from "../model/counts.ts"
import { type Event, nextId } from "../model/event.ts"
import { type Entry, stateOf, type Tree } from "../model/tree.ts"
import type { Plan } from "../run/plan.ts"
import { fold } from "../tree/fold.ts"
import { changesOf } from "./changes.ts"

type Listed = Omit<Tree, "omitted" | "runId">

export interface Replica {
  readonly follow: (tree: Listed) => Array<Event>
  /** The last events, once no more trees of this run will come. */
  readonly finish: () => Array<Event>
}

/** An ended task comes back when others make room for it. A tree keeps fewer than this many that can. */
const maxRemembered = 2000

/** A smaller error in a task's time is not worth an event. */
const leastLateMillis = 1000

const under = (parentId: number | undefined): { parentId?: number } => (parentId === undefined ? {} : { parentId })

/** The roots go under `rootId`, and take their steps from `plan`. */
export const makeReplica = (clock: Clock.Clock, rootId: number | undefined, plan: Plan | undefined): Replica => {
  const copied = fold(clock, 0)
  /** The unfinished copies with their original's last entry, and those that have ended, by the original's id. */
  const copies = new Map<number | undefined, { readonly id: number; readonly entry: Entry }>()
  const ended = new Map<number | undefined, { readonly id: number; readonly at: number }>()
  let last: Listed | undefined
  const events: Array<Event> = []
  const emit = (event: Event): void => (copied.on(event), void events.push(event))

  /** Tells all of an entry but its end. */
  const update = (entry: Entry): void => {
    const { elapsedMillis, label, outcome, span, startedAt, transient } = entry
    const before = copies.get(entry.id)
    // A task that began before its parent's end is among that one's counts already, so it must not be counted there again.
    const endedParent = ended.get(entry.parentId)
    const parent =
      copies.get(entry.parentId) ?? (endedParent && endedParent.at <= (startedAt ?? 0) ? endedParent : undefined)
    const step = before || parent ? undefined : plan?.take(label)
    const id = before?.id ?? step ?? nextId()
    const parentId = parent?.id ?? rootId
    const task = { id, ...under(parentId), label, ...(transient && { transient }) }
    copies.set(entry.id, { id, entry })
    // The listeners have heard of a step of the local plan already.
    if (step !== undefined) copied.on({ _tag: "Planned", ...task })
    if (elapsedMillis === undefined) {
      if (!before && step === undefined) emit({ _tag: "Planned", ...task })
      return
    }
    const counted = copied.get(id)?.elapsedMillis
    if (counted === undefined) {
      const at = startedAt ?? clock.currentTimeMillisUnsafe() - elapsedMillis
      emit({ _tag: "Started", ...task, ...(span && step === undefined && { span }), at, elapsedMillis })
    } else if (!outcome && elapsedMillis > counted + leastLateMillis) emit({ _tag: "Timed", id, elapsedMillis })
    changesOf(id, before?.entry, entry).forEach(emit)
  }

  const end = (id: number, entry: Entry, omitted?: true): void => {
    const { causes, elapsedMillis, message, outcome = "unknown", startedAt } = entry
    const wasSeen = outcome !== "unknown" && elapsedMillis !== undefined
    const at = wasSeen && startedAt !== undefined ? startedAt + elapsedMillis : clock.currentTimeMillisUnsafe()
    const details = { ...(wasSeen && { elapsedMillis }), ...(message !== undefined && { message }) }
    emit({ _tag: "Ended", id, outcome, at, ...details, ...(causes && { causes }), ...(omitted && { omitted }) })
    copies.delete(entry.id)
    ended.set(entry.id, { id, at })
  }

  /** Brings some counts of the copies up to those of the original. */
  const emitOmitted = (
    original: Counts,
    counted: Counts | undefined,
    parentId: number | undefined,
    indirect?: true
  ): void => {
    const counts = makeCounts((key) => original[key] - (counted?.[key] ?? 0))
    if (Object.values(counts).every((change) => change === 0)) return
    emit({ _tag: "Omitted", ...under(parentId), counts, ...(indirect && { indirect }) })
  }

  /** Ends the copies that a tree no longer lists, unless they may only be crowded out and still unfinished. */
  const endUnlisted = ({ counts, tasks }: Listed): void => {
    const [listed, arrived] = [noCounts(), noCounts()]
    for (const entry of tasks) {
      const before = copies.get(entry.id)?.entry
      listed[stateOf(entry)]++
      if (!before || stateOf(before) !== stateOf(entry)) arrived[stateOf(entry)]++
    }
    // The oldest tasks of a state are listed first, so a newer one in the list means that no older one is left out.
    const mayStay = (state: State): boolean => counts[state] > listed[state] && arrived[state] === 0
    const ids = new Set(tasks.map(({ id }) => id))
    for (const { entry, id } of [...copies.values()].reverse()) {
      const mayHaveStarted = stateOf(entry) === "pending" && counts.running > listed.running
      if (!ids.has(entry.id) && !mayStay(stateOf(entry)) && !mayHaveStarted) end(id, entry, true)
    }
  }

  const follow = (tree: Listed): Array<Event> => {
    const { counts, roots, tasks } = (last = tree)
    endUnlisted(tree)
    // Each task ends after its children, and before its next sibling starts.
    const path: Array<Entry> = []
    const leaveUpTo = (parentId: number | undefined): void => {
      for (let entry = path.at(-1); entry && entry.id !== parentId; entry = path.at(-1)) {
        const copy = copies.get(path.pop()?.id)
        if (copy && entry.children) emitOmitted(entry.children, copied.get(copy.id)?.children, copy.id)
        const planned = copy && entry.planned ? entry.planned - (copied.get(copy.id)?.planned ?? 0) : 0
        if (copy && planned !== 0) emit({ _tag: "Omitted", parentId: copy.id, counts: noCounts(), planned })
        if (copy && entry.outcome) end(copy.id, entry)
      }
    }
    for (const entry of tasks) {
      leaveUpTo(entry.parentId)
      path.push(entry)
      const known = entry.outcome && !copies.has(entry.id) && ended.get(entry.id)
      // Adding it anew keeps a task that is still listed from being forgotten.
      if (known && ended.delete(entry.id)) ended.set(entry.id, known)
      else update(entry)
    }
    leaveUpTo(undefined)
    const top = copied.snapshot()
    if (roots) emitOmitted(roots, top.roots, rootId)
    const planned = (tree.planned ?? 0) - (top.planned ?? 0)
    if (planned > 0) emit({ _tag: "Omitted", ...under(rootId), counts: noCounts(), planned })
    emitOmitted(counts, copied.snapshot().counts, rootId, true)
    for (const oldest of ended.keys()) {
      if (ended.size <= maxRemembered + tasks.length) break
      ended.delete(oldest)
    }
    return events.splice(0)
  }

  const finish = (): Array<Event> => {
    for (const { entry, id } of [...copies.values()].reverse()) {
      const children = copied.get(id)?.children
      if (children) emitOmitted(unfinishedAsUnknown(children), children, id)
      end(id, entry)
    }
    const { logCount = 0, roots, warningCount = 0 } = copied.snapshot()
    if (roots) emitOmitted(unfinishedAsUnknown(roots), roots, rootId)
    const { counts } = copied.snapshot()
    emitOmitted(unfinishedAsUnknown(counts), counts, rootId, true)
    const lines = Math.max(0, (last?.logCount ?? 0) - logCount)
    const warnings = Math.max(0, (last?.warningCount ?? 0) - warningCount)
    if (lines + warnings > 0)
      emit({ _tag: "Omitted", ...under(rootId), counts: noCounts(), missed: { lines, warnings } })
    return events.splice(0)
  }

  return { follow, finish }
}
