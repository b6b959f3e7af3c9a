// The state of a tree of tasks. `Task.tree` and `watchTasks` each keep one, and only its methods change it.
//
// It holds every running task and the last 200 that ended, and counts them all. So an event and a snapshot each take
// bounded time, and ended tasks take bounded memory.
import type * as Clock from "effect/Clock"
import { type Estimator, makeEstimator } from "../progress/rate.ts"
import { compact, completedOf, isAmount, type Progress, totalOf } from "../progress/value.ts"
import type { Entry, Outcome, Tree } from "./model.ts"
import { type Counts, isRunning, noTasks, type Stage, stageOf } from "./stage.ts"

const maxListed = 200

/** The least time between two snapshots. */
export const snapshotMillis = 100

/** The tasks at one moment. `counts` includes those that `tree` omits. */
export interface Snapshot {
  readonly tree: Tree
  readonly counts: Counts
}

interface Node {
  readonly id: number
  readonly parentId: number | undefined
  readonly label: string
  /** How many tasks started before this one. */
  readonly order: number
  progress: Progress | undefined
  estimator: Estimator | undefined
  /** `progress` with its rate and ETA. The first snapshot after a progress event fills it in. */
  estimated: Progress | undefined
  outcome: Outcome | undefined
  message: string | undefined
}

/** A copy that the Schema accepts, whatever the work sent: a tree with one `NaN` in it could not be encoded. */
const encodable = (progress: Progress): Progress =>
  compact({
    ...progress,
    completed: completedOf(progress),
    total: totalOf(progress),
    rate: isAmount(progress.rate) ? progress.rate : undefined,
    etaMillis: isAmount(progress.etaMillis) ? progress.etaMillis : undefined
  })

const toEntry = ({ estimated, id, label, message, outcome, progress }: Node, parentId: number | undefined): Entry => ({
  id,
  ...(parentId !== undefined && { parentId }),
  label,
  ...(progress && { progress: estimated ?? encodable(progress) }),
  ...(outcome && { outcome }),
  ...(message !== undefined && { message })
})

/** Each task, then its children, in the order that they started. One whose parent is not listed is a root. */
const depthFirst = (nodes: Array<Node>): Array<Entry> => {
  const children = new Map<number | undefined, Array<Node>>([[undefined, []]])
  for (const node of nodes.sort((a, b) => a.order - b.order)) {
    const siblings = children.get(node.parentId) ?? children.get(undefined)
    siblings?.push(node)
    if (!children.has(node.id)) children.set(node.id, [])
  }
  const under = (parentId: number | undefined): Array<Entry> => {
    const found = children.get(parentId) ?? []
    children.delete(parentId)
    return found.flatMap((node) => [toEntry(node, parentId), ...under(node.id)])
  }
  return under(undefined)
}

export class TreeState {
  private readonly clock: Clock.Clock
  private readonly running = new Map<number, Node>()
  private readonly ended: Array<Node> = []
  private readonly counts: Record<Stage, number> = { ...noTasks }
  private started = 0
  private dirty = false

  constructor(clock: Clock.Clock) {
    this.clock = clock
  }

  /** Whether anything has changed since the last snapshot. */
  get changed(): boolean {
    return this.dirty
  }

  start(id: number, parentId: number | undefined, label: string): void {
    // A second start with the same id replaces the first task, which is from then on only among the omitted.
    if (!this.running.has(id)) this.counts.running++
    this.running.set(id, {
      id,
      parentId,
      label,
      order: this.started++,
      progress: undefined,
      estimator: undefined,
      estimated: undefined,
      outcome: undefined,
      message: undefined
    })
    this.dirty = true
  }

  /** Returns false, and changes nothing, if that task is not running. */
  advance(id: number, progress: Progress): boolean {
    const node = this.running.get(id)
    if (node === undefined) return false
    node.progress = progress
    node.estimated = undefined
    this.dirty = true
    return true
  }

  /** Changes nothing if that task is not running. */
  end(id: number, outcome: Outcome, message: string | undefined): void {
    const node = this.running.get(id)
    if (node === undefined) return
    this.counts[stageOf(node)]--
    node.outcome = outcome
    node.message = message
    node.estimated = undefined
    this.running.delete(id)
    if (this.ended.push(node) > maxListed) this.ended.shift()
    this.counts[stageOf(node)]++
    this.dirty = true
  }

  /** This also resets `changed` and drops old ended tasks, so a state can serve only one watcher. */
  takeSnapshot(): Snapshot {
    const listed: Array<Node> = []
    for (const node of this.running.values()) {
      // The rate is measured here, so that an event does not pay for it. It is measured only once after each event:
      // a sample at every snapshot would bring a slow task's rate down to nothing between its steps.
      if (node.progress) node.estimated ??= (node.estimator ??= makeEstimator(this.clock))(encodable(node.progress))
      if (listed.push(node) === maxListed) break
    }
    // Ended tasks that do not fit are dropped for good. If one came back in a later snapshot, `mirror` would report it
    // a second time.
    this.ended.splice(0, listed.length + this.ended.length - maxListed)
    const tasks = depthFirst(listed.concat(this.ended))
    this.dirty = false
    return { tree: { tasks, omitted: this.started - tasks.length }, counts: { ...this.counts } }
  }
}

/** The snapshot with every running task ended as interrupted. */
export const asInterrupted = ({ counts, tree }: Snapshot): Snapshot => ({
  tree: { ...tree, tasks: tree.tasks.map((task) => (isRunning(task) ? { ...task, outcome: "interrupted" } : task)) },
  counts: { ...counts, running: 0, interrupted: counts.interrupted + counts.running }
})
