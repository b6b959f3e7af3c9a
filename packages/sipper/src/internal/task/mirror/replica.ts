// The copies of one run's tasks. Each tree is compared with the one before, and the differences are reported.
import * as Effect from "effect/Effect"
import type { Progress } from "../../progress/value.ts"
import { allEnded, count, makeCounts } from "../counts.ts"
import { endedAs, started } from "../events.ts"
import { nextId } from "../ids.ts"
import type { Counts, Entry, Event, Tree } from "../model.ts"
import type { Plan } from "../plan.ts"
import { deliver, type Route } from "../reporter.ts"
import { hasEnded, isRunning, stageOf } from "../stage.ts"
import { maxListed } from "../tree/listing.ts"
import type { TreeState } from "../tree/state.ts"
import { judgeVanished } from "./vanished.ts"

/** Where the copies go. */
export interface Destination {
  readonly route: Route
  readonly states: ReadonlyArray<TreeState>
  /** The task that the roots go under, and its plan. */
  readonly parentId: number | undefined
  readonly plan: Plan | undefined
}

interface Copy {
  readonly id: number
  readonly parentId: number | undefined
  /** The original, as it was last reported. */
  entry: Entry
  /** Whether it may have failed while no tree listed it. */
  inDoubt: boolean
}

type Steps = Generator<Effect.Effect<void>, void, unknown>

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

  constructor(to: Destination) {
    this.to = to
  }

  *follow(tree: Tree): Steps {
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
      copy.inDoubt = false
      if (!neverStarted(entry)) yield* this.update(copy, entry)
      else if (!known) for (const state of this.to.states) state.plan(copy.parentId, [[copy.id, entry.label]])
      if (hasEnded(entry)) ending.push([copy, entry])
    }

    const { mayHaveFailed, mayStillRun } = judgeVanished(this.original ?? makeCounts(), tree, moved)
    this.original = tree.counts
    // Children end before their parents.
    for (const [id, copy] of [...vanished].reverse()) {
      copy.inDoubt ||= mayHaveFailed
      if (hasEnded(copy.entry)) this.remember(copy.entry)
      else if (tree.omitted === 0 || !tree.counts) yield* this.interrupt(copy)
      else if (isRunning(copy.entry) && mayStillRun) this.copies.set(id, copy)
      else if (isRunning(copy.entry) && !copy.inDoubt) yield* this.end(copy, { ...copy.entry, outcome: "success" })
      else yield* this.forget(copy)
    }
    for (const [copy, entry] of ending.reverse()) yield* this.end(copy, entry)
    if (tree.counts) this.countAs(tree.counts)
  }

  /** Ends the copies that have not ended, once no more trees of this run will come. */
  *finish(): Steps {
    for (const copy of [...this.copies.values()].reverse()) {
      if (!hasEnded(copy.entry)) yield* copy.inDoubt ? this.forget(copy) : this.interrupt(copy)
    }
    if (this.original) this.countAs(allEnded(this.original))
  }

  private send(event: Event): Effect.Effect<void> {
    return deliver(this.to.route, event)
  }

  /** Every copy begins as pending, which no reporter hears of. */
  private add({ id, label, parentId }: Entry): Copy {
    const parent = parentId === undefined ? undefined : this.copies.get(parentId)
    this.counted.pending++
    return {
      id: (parent ? undefined : this.to.plan?.take(label)) ?? nextId(),
      parentId: parent?.id ?? this.to.parentId,
      entry: { id, label, pending: true },
      inDoubt: false
    }
  }

  private replace(copy: Copy, entry: Entry): void {
    count(this.counted, copy.entry, -1)
    copy.entry = entry
    count(this.counted, entry, 1)
  }

  /** Reports all of `entry` but its end. */
  private *update(copy: Copy, entry: Entry): Steps {
    const { entry: before, id } = copy
    this.replace(copy, { ...entry, pending: false, outcome: undefined })
    if (before.pending) yield this.send(started(id, copy.parentId, entry.label, entry.transient === true))
    const { progress } = entry
    if (progress && !same(progress, before.progress)) yield this.send({ _tag: "Advanced", id, progress })
    for (const state of this.to.states) state.copy(id, entry)
  }

  private *end(copy: Copy, entry: Entry): Steps {
    const hasStarted = isRunning(copy.entry)
    this.replace(copy, entry)
    if (hasStarted) yield this.send(endedAs(copy.id, entry.outcome ?? "interrupted", entry.message))
    else for (const state of this.to.states) state.abandon([copy.id])
  }

  private interrupt(copy: Copy): Steps {
    return this.end(copy, { ...copy.entry, outcome: "interrupted", skipped: !isRunning(copy.entry) })
  }

  /** For a task whose end is unknown. The trees here omit it too. A reporter must get an end, so it gets no success. */
  private *forget(copy: Copy): Steps {
    count(this.counted, copy.entry, -1)
    for (const state of this.to.states) state.forget(copy.id)
    if (isRunning(copy.entry)) yield this.send(endedAs(copy.id, "interrupted"))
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
  private countAs(counts: Counts): void {
    const missing = makeCounts((key) => counts[key] - this.counted[key])
    this.counted = makeCounts((key) => counts[key])
    for (const state of this.to.states) state.addCounts(missing)
  }
}
