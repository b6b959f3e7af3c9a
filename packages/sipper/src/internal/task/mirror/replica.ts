// Turns the trees of one run back into events. Each listed task gets a copy with an id of its own, and `Omitted` events
// make up the difference between the counts of the copies and those of the tree.
import type * as Clock from "effect/Clock"
import { stopwatch } from "../../runtime/stopwatch.ts"
import { addCounts, count, type Counters, type Counts, makeCounts, noCounts, outOfSight } from "../model/counts.ts"
import { type Event, nextId } from "../model/event.ts"
import { type Entry, stateOf, type Tree } from "../model/tree.ts"
import type { Plan } from "../run/plan.ts"
import { changesOf } from "./changes.ts"

interface Copy {
  readonly id: number
  readonly parentId: number | undefined
  /** What the events so far make of the counts that it is in, and of its children's. */
  readonly siblings: Counters
  readonly children: Counters
  /** The original, as the events so far have told it. */
  entry: Entry
  /** The stopwatch's time when the original started, by those events. */
  origin: number
}

/** An ended task comes back when others make room for it. A tree keeps fewer than this many that can. */
const maxRemembered = 2000

/** A smaller error in a task's time is not worth an event. */
const leastLateMillis = 1000

export class Replica {
  readonly runId: number
  private readonly clock: Clock.Clock
  private readonly now: () => number
  private readonly parentId: number | undefined
  private readonly plan: Plan | undefined
  /** The copies that have not ended, and the originals that have, by the id of the original. */
  private readonly copies = new Map<number | undefined, Copy>()
  private readonly ended = new Set<number>()
  private readonly counts = noCounts()
  private readonly roots = noCounts()
  private events: Array<Event> = []

  /** The roots go under `parentId`, and take their steps from `plan`. */
  constructor(runId: number, clock: Clock.Clock, parentId: number | undefined, plan: Plan | undefined) {
    this.runId = runId
    this.clock = clock
    this.now = stopwatch(clock)
    this.parentId = parentId
    this.plan = plan
  }

  follow({ counts, roots, tasks }: Pick<Tree, "counts" | "roots" | "tasks">): Array<Event> {
    const entries = new Map<number | undefined, Entry>()
    const [listed, arrived] = [noCounts(), noCounts()]
    for (const entry of tasks) {
      if (entries.has(entry.id)) continue
      const known = this.copies.get(entry.id)
      if (!known && entry.outcome && this.ended.delete(entry.id)) this.ended.add(entry.id)
      else {
        entries.set(entry.id, entry)
        listed[stateOf(entry)]++
        if (!known || stateOf(known.entry) !== stateOf(entry)) arrived[stateOf(entry)]++
        this.update(known ?? this.add(entry), entry)
      }
    }
    // A task that is no longer listed may only be crowded out. It is gone if the tree omits no task that it could be,
    // or lists a newer one in the same state, since the oldest come first.
    const isOmitted = (state: "pending" | "running"): boolean => counts[state] > listed[state] && arrived[state] === 0
    const mayReturn = (entry: Entry): boolean =>
      isOmitted("running") || (stateOf(entry) === "pending" && isOmitted("pending"))
    // Children end before their parents.
    for (const [id, copy] of [...this.copies].reverse()) {
      const entry = entries.get(id)
      if (entry?.children && !copy.entry.span) this.countAs(copy.children, entry.children, copy.id)
      if (entry?.outcome) this.end(copy, entry)
      else if (!entry && !mayReturn(copy.entry)) this.end(copy, { ...copy.entry, outcome: "unknown" })
    }
    if (roots) this.countAs(this.roots, roots, this.parentId)
    this.countAs(this.counts, counts, this.parentId)
    for (const oldest of this.ended) {
      if (this.ended.size <= maxRemembered + tasks.length) break
      this.ended.delete(oldest)
    }
    return this.events.splice(0)
  }

  /** The last events, once no more trees of this run will come. */
  finish(): Array<Event> {
    const tasks = Array.from(this.copies.values(), ({ children, entry }): Entry => ({
      ...entry,
      outcome: "unknown",
      children: outOfSight(children)
    }))
    return this.follow({ tasks, counts: outOfSight(this.counts), roots: outOfSight(this.roots) })
  }

  /** A copy begins as pending. One whose parent has ended is a root, as it is counted in a tree. */
  private add({ elapsedMillis, id, label, parentId, span }: Entry): Copy {
    const found = this.copies.get(parentId)
    const parent = found?.entry.elapsedMillis === undefined ? undefined : found
    const step = parent ? undefined : this.plan?.take(label)
    const siblings = parent?.children ?? this.roots
    const isSpan = span === true && step === undefined
    const copy: Copy = {
      id: step ?? nextId(),
      parentId: parent?.id ?? this.parentId,
      siblings,
      children: isSpan ? siblings : noCounts(),
      entry: { id, label, span: isSpan },
      origin: 0
    }
    this.copies.set(id, copy)
    this.count(copy, 1)
    if (step === undefined && elapsedMillis === undefined) this.events.push({ _tag: "Planned", ...nameOf(copy) })
    return copy
  }

  /** Tells all of `entry` but its end. */
  private update(copy: Copy, entry: Entry): void {
    const { entry: before, id } = copy
    const { elapsedMillis, outcome, startedAt, transient } = entry
    if (elapsedMillis === undefined) return
    const origin = this.now() - elapsedMillis
    if (before.elapsedMillis === undefined) {
      const at = startedAt ?? this.clock.currentTimeMillisUnsafe() - elapsedMillis
      const flags = { ...(transient && { transient: true }), ...(before.span && { span: true }) }
      this.events.push({ _tag: "Started", ...nameOf(copy), ...flags, at, elapsedMillis })
      copy.origin = origin
    } else if (!outcome && origin < copy.origin - leastLateMillis) {
      this.events.push({ _tag: "Timed", id, elapsedMillis })
      copy.origin = origin
    }
    for (const event of changesOf(id, before, entry)) this.events.push(event)
    this.replace(copy, { ...entry, outcome: undefined })
  }

  private end(copy: Copy, entry: Entry): void {
    const { causes, elapsedMillis, message, outcome = "unknown", startedAt } = entry
    const wasSeen = outcome !== "unknown" && elapsedMillis !== undefined
    this.events.push({
      _tag: "Ended",
      id: copy.id,
      outcome,
      at: wasSeen && startedAt !== undefined ? startedAt + elapsedMillis : this.clock.currentTimeMillisUnsafe(),
      ...(wasSeen && { elapsedMillis }),
      ...(message !== undefined && { message }),
      ...(causes && { causes })
    })
    this.replace(copy, entry)
    this.copies.delete(entry.id)
    this.ended.add(entry.id)
  }

  private replace(copy: Copy, entry: Entry): void {
    this.count(copy, -1)
    copy.entry = { ...entry, span: copy.entry.span }
    this.count(copy, 1)
  }

  private count({ entry, siblings }: Copy, change: 1 | -1): void {
    count(this.counts, entry, stateOf(entry), change)
    if (!entry.span) count(siblings, entry, stateOf(entry), change)
  }

  /** Brings counts up to those of the original. */
  private countAs(told: Counters, original: Counts, parentId: number | undefined): void {
    const counts = makeCounts((key) => original[key] - told[key])
    if (Object.values(counts).every((change) => change === 0)) return
    const indirect = told === this.counts
    addCounts(this.counts, counts)
    if (!indirect) addCounts(told, counts)
    this.events.push({
      _tag: "Omitted",
      ...(parentId !== undefined && { parentId }),
      counts,
      ...(indirect && { indirect })
    })
  }
}

const nameOf = ({ entry, id, parentId }: Copy): { id: number; parentId?: number; label: string } => ({
  id,
  ...(parentId !== undefined && { parentId }),
  label: entry.label
})
