// The copies of one run's tasks. Each tree is compared with the one before, and the differences are reported.
import * as Effect from "effect/Effect"
import type { Progress } from "../../progress/value.ts"
import { allEnded, count, makeCounts } from "../counts.ts"
import { endedAs, started } from "../events.ts"
import { nextId } from "../ids.ts"
import type { Counts, Entry, Event, Tree } from "../model.ts"
import type { Plan } from "../plan.ts"
import { deliver, type Route } from "../route.ts"
import { cutOff, hasEnded, isRunning, stageOf } from "../stage.ts"
import { maxListed } from "../tree/listing.ts"
import { judgeVanished, type Vanished } from "./vanished.ts"

/** Where the copies go. */
export interface Destination {
  readonly route: Route
  /** The task that the roots go under, and its plan. */
  readonly parentId: number | undefined
  readonly plan: Plan | undefined
}

interface Copy {
  readonly id: number
  readonly parentId: number | undefined
  /** The original, as it was last reported. */
  entry: Entry
  /** Whether it may have failed while no tree listed it. The trees here have then forgotten it, but senders have not. */
  inDoubt: boolean
}

const fields = ["completed", "total", "unit", "message", "rate", "etaMillis"] as const

const same = (a: Progress, b: Progress | undefined): boolean => fields.every((field) => a[field] === b?.[field])

/** A process that restarts counts its ids from the start again, so an id alone does not make two entries one task. */
const continues = (before: Entry, now: Entry): boolean =>
  before.label === now.label && (!hasEnded(before) || hasEnded(now)) && !(isRunning(before) && now.pending)

const neverStarted = (entry: Entry): boolean =>
  stageOf(entry) === "pending" || (stageOf(entry) === "skipped" && entry.outcome !== "success")

export class Replica {
  private readonly to: Destination
  /** By the id of the original. */
  private copies = new Map<number, Copy>()
  /** Reported failures that are no longer listed. They come back when running tasks make room. */
  private readonly oldFailures = new Set<number>()
  /** The counts of the last tree, if it had any. */
  private original: Counts | undefined
  /** What this run adds to the counts of the trees here. */
  private counted = makeCounts()
  private sends: Array<Effect.Effect<void>> = []

  constructor(to: Destination) {
    this.to = to
  }

  follow(tree: Tree): Effect.Effect<void> {
    return this.atOnce(() => {
      const vanished = this.copies
      this.copies = new Map()
      const moved: Array<Entry> = []
      const ending: Array<[Copy, Entry]> = []
      for (const entry of tree.tasks) {
        if (this.copies.has(entry.id) || this.oldFailures.has(entry.id)) continue
        const candidate = vanished.get(entry.id)
        const known = candidate && continues(candidate.entry, entry) ? candidate : undefined
        if (known) vanished.delete(entry.id)
        if (!known || stageOf(known.entry) !== stageOf(entry)) moved.push(entry)
        const copy = known ?? this.add(entry)
        this.copies.set(entry.id, copy)
        if (hasEnded(copy.entry)) continue
        if (!neverStarted(entry)) this.update(copy, entry)
        if (hasEnded(entry)) ending.push([copy, entry])
      }
      const verdict = judgeVanished(this.original ?? makeCounts(), tree, moved)
      this.original = tree.counts
      // Children end before their parents.
      for (const copy of [...vanished.values()].reverse()) this.settle(copy, verdict)
      for (const [copy, entry] of ending.reverse()) this.end(copy, entry)
      if (tree.counts) this.countAs(tree.counts)
    })
  }

  /** Ends the copies that have not ended, once no more trees of this run will come. */
  finish(): Effect.Effect<void> {
    if (this.copies.size === 0 && !this.original) return Effect.void
    return this.atOnce(() => {
      for (const copy of [...this.copies.values()].reverse()) if (!hasEnded(copy.entry)) this.interrupt(copy)
      if (this.original) this.countAs(allEnded(this.original))
    })
  }

  /**
   * Changes the trees here with no snapshot in between, and gives the sends that are left. Those trees may be mirrored in
   * turn, by a reader that counts on each snapshot to be true.
   */
  private atOnce(changes: () => void): Effect.Effect<void> {
    this.sends = []
    this.to.route.states.reduce((inner, state) => () => state.batch(inner), changes)()
    return Effect.all(this.sends, { discard: true })
  }

  private send(event: Event): void {
    this.sends.push(deliver(this.to.route, event))
  }

  /** Every copy begins as pending, which no sender hears of. */
  private add({ id, label, parentId, pending }: Entry): Copy {
    const parent = parentId === undefined ? undefined : this.copies.get(parentId)
    const copy: Copy = {
      id: (parent ? undefined : this.to.plan?.take(label)) ?? nextId(),
      parentId: parent?.id ?? this.to.parentId,
      entry: { id, label, pending: true },
      inDoubt: false
    }
    this.counted.pending++
    for (const state of this.to.route.states) state.plan(copy.parentId, [[copy.id, label]], pending === true)
    return copy
  }

  private replace(copy: Copy, entry: Entry): void {
    if (!copy.inDoubt) {
      count(this.counted, copy.entry, -1)
      count(this.counted, entry, 1)
    }
    copy.entry = entry
  }

  /** Reports all of `entry` but its end. */
  private update(copy: Copy, entry: Entry): void {
    const { entry: before, id, inDoubt } = copy
    const { states } = this.to.route
    const start = started(id, copy.parentId, entry.label, entry.transient === true)
    if (inDoubt) {
      copy.inDoubt = false
      count(this.counted, before, 1)
      for (const state of states) state.apply(start)
    }
    this.replace(copy, { ...entry, pending: false, outcome: undefined })
    if (before.pending) this.send(start)
    const { progress } = entry
    if (progress && (inDoubt || !same(progress, before.progress))) this.send({ _tag: "Advanced", id, progress })
    for (const state of states) state.copy(id, entry)
  }

  /** Deals with a copy whose original is no longer listed. */
  private settle(copy: Copy, verdict: Vanished | undefined): void {
    const { entry } = copy
    if (hasEnded(entry)) return this.remember(entry)
    if (verdict === undefined) return this.interrupt(copy)
    if (verdict.mayHaveFailed || !isRunning(entry)) this.forget(copy)
    if (isRunning(entry) && verdict.mayStillRun) this.copies.set(entry.id, copy)
    // A sender must get an end, and it must not be a success.
    else if (copy.inDoubt) this.interrupt(copy)
    else this.end(copy, { ...entry, outcome: "success" })
  }

  private end(copy: Copy, entry: Entry): void {
    const hasStarted = isRunning(copy.entry)
    this.replace(copy, entry)
    if (hasStarted) this.send(endedAs(copy.id, entry.outcome ?? "interrupted", entry.message))
    else for (const state of this.to.route.states) state.abandon([copy.id])
  }

  private interrupt(copy: Copy): void {
    this.end(copy, cutOff(copy.entry))
  }

  /** Has the trees here omit a task of which nothing true can be said. */
  private forget(copy: Copy): void {
    if (copy.inDoubt) return
    copy.inDoubt = true
    count(this.counted, copy.entry, -1)
    for (const state of this.to.route.states) state.forget(copy.id)
  }

  private remember(entry: Entry): void {
    // Without counts the tree is from version 0.1.0, which never lists a task again, but may use its id again.
    if (stageOf(entry) !== "failure" || !this.original) return
    this.oldFailures.add(entry.id)
    for (const oldest of this.oldFailures) {
      if (this.oldFailures.size <= 2 * maxListed) return
      this.oldFailures.delete(oldest)
    }
  }

  /** Makes up the difference between the original's counts and those of the copies. */
  private countAs(original: Counts): void {
    // A copy that may still run counts as running, even if some of those have succeeded by now.
    const open = [...this.copies.values()].filter(({ entry, inDoubt }) => isRunning(entry) && !inDoubt).length
    const extra = Math.max(0, open - original.running)
    const counts = { ...original, running: original.running + extra, success: Math.max(0, original.success - extra) }
    const missing = makeCounts((key) => counts[key] - this.counted[key])
    this.counted = counts
    for (const state of this.to.route.states) state.addCounts(missing)
  }
}
