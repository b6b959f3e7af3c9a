// Turns the trees of one run back into events. Each listed task gets a copy with an id of its own. The events are folded
// here as any listener folds them, and `Omitted` makes up the difference between that fold's counts and the original's.
import type * as Clock from "effect/Clock"
import { type Counts, makeCounts, noCounts, outOfSight } from "../model/counts.ts"
import { type Event, nextId } from "../model/event.ts"
import { type Entry, stateOf, type Tree } from "../model/tree.ts"
import type { Plan } from "../run/plan.ts"
import { fold } from "../tree/fold.ts"
import { changesOf } from "./changes.ts"

export interface Replica {
  readonly follow: (tree: Pick<Tree, "counts" | "roots" | "tasks">) => Array<Event>
  /** The last events, once no more trees of this run will come. */
  readonly finish: () => Array<Event>
}

/** An ended task comes back when others make room for it. A tree keeps fewer than this many that can. */
const maxRemembered = 2000

/** A smaller error in a task's time is not worth an event. */
const leastLateMillis = 1000

/** The roots go under `rootId`, and take their steps from `plan`. */
export const makeReplica = (clock: Clock.Clock, rootId: number | undefined, plan: Plan | undefined): Replica => {
  const told = fold(clock, 0)
  /** The unfinished copies with their original's last entry, and the originals that have ended, by the original's id. */
  const copies = new Map<number | undefined, { readonly id: number; readonly entry: Entry }>()
  const ended = new Set<number>()
  const events: Array<Event> = []
  const emit = (event: Event): void => (told.on(event), void events.push(event))

  /** Tells all of an entry but its end. */
  const update = (entry: Entry): void => {
    const { elapsedMillis, label, outcome, span, startedAt, transient } = entry
    const before = copies.get(entry.id)
    const parent = copies.get(entry.parentId)
    const step = before || parent ? undefined : plan?.take(label)
    const id = before?.id ?? step ?? nextId()
    const parentId = parent?.id ?? rootId
    const task = { id, ...(parentId !== undefined && { parentId }), label, ...(transient && { transient }) }
    copies.set(entry.id, { id, entry })
    if (elapsedMillis === undefined) {
      // The listeners have heard of a step of the local plan already.
      if (!before) (step === undefined ? emit : told.on)({ _tag: "Planned", ...task })
      return
    }
    const counted = told.get(id)?.elapsedMillis
    if (counted === undefined) {
      const at = startedAt ?? clock.currentTimeMillisUnsafe() - elapsedMillis
      emit({ _tag: "Started", ...task, ...(span && step === undefined && { span }), at, elapsedMillis })
    } else if (!outcome && elapsedMillis > counted + leastLateMillis) emit({ _tag: "Timed", id, elapsedMillis })
    changesOf(id, before?.entry, entry).forEach(emit)
  }

  const end = (id: number, entry: Entry): void => {
    const { causes, elapsedMillis, message, outcome = "unknown", startedAt } = entry
    const wasSeen = outcome !== "unknown" && elapsedMillis !== undefined
    const at = wasSeen && startedAt !== undefined ? startedAt + elapsedMillis : clock.currentTimeMillisUnsafe()
    const details = { ...(wasSeen && { elapsedMillis }), ...(message !== undefined && { message }) }
    emit({ _tag: "Ended", id, outcome, at, ...details, ...(causes && { causes }) })
    copies.delete(entry.id)
    ended.add(entry.id)
  }

  const makeUp = (original: Counts, copied: Counts | undefined, parentId: number | undefined, indirect?: true) => {
    const counts = makeCounts((key) => original[key] - (copied?.[key] ?? 0))
    if (Object.values(counts).every((change) => change === 0)) return
    emit({ _tag: "Omitted", ...(parentId !== undefined && { parentId }), counts, ...(indirect && { indirect }) })
  }

  const follow: Replica["follow"] = ({ counts, roots, tasks }) => {
    const listedIds = new Set<number>()
    const [listed, arrived] = [noCounts(), noCounts()]
    for (const entry of tasks) {
      const known = copies.get(entry.id)
      // Adding it anew keeps a task that is still listed from being forgotten.
      if (!known && entry.outcome && ended.delete(entry.id)) ended.add(entry.id)
      else if (!listedIds.has(entry.id)) {
        listedIds.add(entry.id)
        listed[stateOf(entry)]++
        if (!known || stateOf(known.entry) !== stateOf(entry)) arrived[stateOf(entry)]++
        update(entry)
      }
    }
    // A task that is no longer listed may only be crowded out. It is gone if the tree omits no task that it could be,
    // or lists a newer one in the same state, since the oldest come first.
    const mayHide = (state: "pending" | "running"): boolean => counts[state] > listed[state] && arrived[state] === 0
    // Children end before their parents.
    for (const { entry, id } of [...copies.values()].reverse()) {
      if (listedIds.has(entry.id)) {
        if (entry.children) makeUp(entry.children, told.get(id)?.children, id)
        if (entry.outcome) end(id, entry)
      } else if (!mayHide("running") && !(stateOf(entry) === "pending" && mayHide("pending"))) end(id, entry)
    }
    if (roots) makeUp(roots, told.snapshot().roots, rootId)
    makeUp(counts, told.snapshot().counts, rootId, true)
    for (const oldest of ended) {
      if (ended.size <= maxRemembered + tasks.length) break
      ended.delete(oldest)
    }
    return events.splice(0)
  }

  const finish = (): Array<Event> => {
    const { counts, roots } = told.snapshot()
    const tasks = Array.from(copies.values(), ({ entry, id }): Entry => {
      const children = told.get(id)?.children
      return { ...entry, outcome: "unknown", children: children && outOfSight(children) }
    })
    return follow({ tasks, counts: outOfSight(counts), roots: roots && outOfSight(roots) })
  }

  return { follow, finish }
}
