// The state of a tree of tasks. `Task.tree` and `watchTasks` each keep one, and only its methods change it.
//
// It holds every pending and running task and the last that ended, and counts them all. So an event and a snapshot each
// take bounded time, and ended tasks take bounded memory. A method that names a task which is not there does nothing.
//
// Another copy of this package may call the methods, so their names and arguments stay.
import type * as Clock from "effect/Clock"
import type * as Effect from "effect/Effect"
import { makeEstimator } from "../../progress/rate.ts"
import { isAmount, type Progress } from "../../progress/value.ts"
import { stopwatch } from "../../runtime/stopwatch.ts"
import { allEnded, count, countAll, makeCounts } from "../counts.ts"
import type { Counts, Entry, Event, Outcome, Tree } from "../model.ts"
import { addNote, linesSince, type Note, notesOf } from "../notes.ts"
import { hasEnded } from "../stage.ts"
import { encodable, textOf } from "../wellFormed.ts"
import { EndedNodes, selectNodes } from "./listing.ts"
import { makeNode, type Node, toEntries, toEntry } from "./node.ts"
import type { Observer } from "./observer.ts"
import { makeFamily, makePlace, type Place } from "./place.ts"

/** The least time between two snapshots. */
export const snapshotMillis = 100

/** The tasks at one moment. */
export interface Snapshot extends Tree {
  readonly counts: Counts
}

export class TreeState {
  /** What shows its snapshots, if two states may share that. */
  readonly owner: object | undefined
  private readonly clock: Clock.Clock
  private readonly now: () => number
  private readonly onChange: () => void
  private readonly observer: Observer | undefined
  private readonly roots = makeFamily()
  private readonly runId = Math.floor(Math.random() * Number.MAX_SAFE_INTEGER)
  private readonly pending = new Map<number, Node>()
  private readonly running = new Map<number, Node>()
  private readonly ended = new EndedNodes()
  private counts = makeCounts()
  private made = 0
  private dirty = false
  private nextSpan: number | undefined

  /** `onChange` is called at the first change after each snapshot, and may take the next. */
  constructor(clock: Clock.Clock, onChange: () => void, owner?: object, observer?: Observer) {
    this.observer = observer
    this.owner = owner
    this.clock = clock
    this.now = stopwatch(clock)
    this.onChange = onChange
  }

  apply(event: Event): void {
    switch (event._tag) {
      case "Started":
        return this.start(event.id, event.parentId, event.label, event.transient === true)
      case "Advanced":
        return this.advance(event.id, event.progress)
      case "Ended":
        return this.end(event.id, event.outcome, event.message)
      default:
        // Only untyped code can send another event, and it is ignored.
        event satisfies never
    }
  }

  /** Says that the task which starts next is made from a span. An event has no room for that. */
  expectSpan(id: number): void {
    this.nextSpan = id
  }

  /** Makes changes with no snapshot between them. */
  batch(changes: () => void): void {
    const wasDirty = this.dirty
    this.dirty = true
    try {
      changes()
    } finally {
      this.dirty = wasDirty
      this.change()
    }
  }

  /** Adds pending tasks. Each keeps its place when a task with its id starts. A mirror adds every task so, planned or not. */
  plan(parentId: number | undefined, steps: ReadonlyArray<readonly [id: number, label: string]>, isPlan = true): void {
    for (const [id, label] of steps) {
      if (this.pending.has(id)) continue
      this.pending.set(id, this.makeNode(id, parentId, label, isPlan ? "planned" : "started"))
      this.counts.pending++
    }
    if (steps.length > 0) this.change()
  }

  /** Ends pending tasks that will never start. They did not succeed, so their outcome is `"interrupted"`. */
  abandon(ids: Iterable<number>): void {
    const before = this.pending.size
    for (const id of ids) {
      const node = this.remove(this.pending, id)
      if (node === undefined) continue
      node.pending = false
      node.skipped = true
      this.retire(node, "interrupted")
    }
    if (this.pending.size < before) this.change()
  }

  advance(id: number, progress: Progress): void {
    const node = this.running.get(id)
    if (node === undefined) return
    node.progress = progress
    node.estimated = undefined
    this.change()
  }

  /** Gives the observer's wait, if it has one. */
  note(id: number, note: Note): Effect.Effect<void> | undefined {
    const node = this.running.get(id)
    if (node === undefined) return undefined
    addNote(node, note)
    this.change()
    const { _tag, text } = note
    return node.place && (_tag === "Log" || _tag === "Warning")
      ? this.observer?.said(node.place, _tag, text)
      : undefined
  }

  /** Gives the observer more to say of a failure that is about to be reported. */
  explain(id: number, causes: () => string): void {
    const node = this.running.get(id)
    if (node?.place) node.causes = causes()
  }

  /** Gives a mirrored task the notes and the time of its original. */
  copy(id: number, original: Entry): void {
    const node = this.running.get(id)
    if (node === undefined) return
    const { log, place, warnings } = node
    Object.assign(node, notesOf(original))
    if (place) {
      for (const line of linesSince(log, node.log)) this.observer?.said(place, "Log", line)
      for (const warning of linesSince(warnings, node.warnings)) this.observer?.said(place, "Warning", warning)
    }
    if (isAmount(original.elapsedMillis)) {
      const now = this.now()
      node.startedAt = now - original.elapsedMillis
      if (hasEnded(original)) node.endedAt = now
    }
    this.change()
  }

  /** Forgets a mirrored task whose outcome is unknown, so that the tree says nothing of it. */
  forget(id: number): void {
    const node = this.remove(this.running, id) ?? this.remove(this.pending, id)
    if (node?.place) node.place.siblings.all--
    if (node) this.change()
  }

  /** Ends every running task as interrupted, children first, and every pending one as skipped. */
  cutOff(): void {
    this.abandon([...this.pending.keys()])
    for (const id of [...this.running.keys()].reverse()) this.end(id, "interrupted", undefined)
    this.counts = allEnded(this.counts)
  }

  /** Counts mirrored tasks that were never listed. */
  addCounts(more: Counts): void {
    this.counts = makeCounts((key) => this.counts[key] + more[key])
    this.change()
  }

  /**
   * Lists at most `room` tasks, and adds their places to `places`. It also drops ended tasks that do not fit, so a state can
   * serve only one watcher.
   */
  takeSnapshot(room: number, places?: Map<number, Place>): Snapshot {
    const listed = selectNodes(this.running, this.pending, this.ended, room)
    for (const node of listed) {
      if (node.place) places?.set(node.id, node.place)
      if (hasEnded(node) || node.progress === undefined) continue
      // The rate is measured here, so that an event does not pay for it. It is measured only once after each event:
      // a sample at every snapshot would bring a slow task's rate down to nothing between its steps.
      node.estimated ??= (node.estimator ??= makeEstimator(this.clock))(encodable(node.progress))
    }
    this.dirty = false
    // What a mirrored tree claims is not checked, and must not keep this one from being encoded.
    const valid = (value: number): number => Math.min(Math.max(0, value), Number.MAX_SAFE_INTEGER)
    const counts = makeCounts((key) => valid(this.counts[key]))
    const tasks = toEntries(listed, this.now())
    return { tasks, omitted: valid(countAll(counts) - tasks.length), counts, runId: this.runId }
  }

  private start(id: number, parentId: number | undefined, label: string, transient: boolean): void {
    // A second start with the same id replaces the first task.
    this.remove(this.running, id)
    const node =
      this.remove(this.pending, id) ?? this.makeNode(id, parentId, label, id === this.nextSpan ? "span" : "started")
    node.pending = false
    node.transient = transient
    node.startedAt = this.now()
    this.running.set(id, node)
    this.counts.running++
    if (node.place) this.observer?.started?.(node.place, () => this.entryOf(node))
    this.change()
  }

  private end(id: number, outcome: Outcome, message: string | undefined): void {
    const node = this.remove(this.running, id)
    if (node === undefined) return
    node.message = message === undefined ? message : textOf(message)
    node.estimated = undefined
    node.endedAt ??= this.now()
    if (outcome !== "success") node.skipped = undefined
    this.retire(node, outcome)
    this.change()
  }

  private makeNode(
    id: number,
    parentId: number | undefined,
    label: string,
    kind: "span" | "planned" | "started"
  ): Node {
    const parent = parentId === undefined ? undefined : this.running.get(parentId)
    const text = textOf(label)
    const place = this.observer && makePlace(text, parent?.place, this.roots, kind)
    return makeNode(id, parentId, parent?.transient ? parent.lastingParentId : parentId, text, this.made++, place)
  }

  private entryOf(node: Node): Entry {
    const entry = toEntry(node, node.parentId, this.now())
    return entry.message && node.causes ? { ...entry, message: entry.message + node.causes } : entry
  }

  private remove(nodes: Map<number, Node>, id: number): Node | undefined {
    const node = nodes.get(id)
    if (node !== undefined) {
      nodes.delete(id)
      count(this.counts, node, -1)
    }
    return node
  }

  private retire(node: Node, outcome: Outcome): void {
    node.outcome = outcome
    count(this.counts, node, 1)
    this.ended.add(node)
    const { place } = node
    if (place === undefined) return
    if (!place.isSpan && outcome !== "interrupted") place.siblings[outcome === "success" ? "succeeded" : "failed"]++
    this.observer?.ended(place, outcome, () => this.entryOf(node))
  }

  private change(): void {
    if (this.dirty) return
    this.dirty = true
    this.onChange()
  }
}
