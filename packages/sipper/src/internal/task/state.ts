import type * as Clock from "effect/Clock"
import type { Progress } from "../../Progress.ts"
import type { Entry, Event, Tree } from "../../Task.ts"
import { completedOf, figure, isAmount, totalOf } from "../progress/value.ts"
import { makePace, type Pace } from "../progress/pace.ts"

const maxTasks = 200

interface Node {
  readonly start: Extract<Event, { _tag: "Started" }>
  readonly order: number
  progress: Progress | undefined
  pace: Pace | undefined
  /** `progress` with its rate and ETA, from the first snapshot after its event. */
  paced: Progress | undefined
  end: Extract<Event, { _tag: "Ended" }> | undefined
}

/** A copy that the Schema accepts, whatever the work sent: a tree with one `NaN` in it could not be encoded. */
const checked = (progress: Progress): Progress =>
  figure({
    ...progress,
    completed: completedOf(progress),
    total: totalOf(progress),
    rate: isAmount(progress.rate) ? progress.rate : undefined,
    etaMillis: isAmount(progress.etaMillis) ? progress.etaMillis : undefined
  })

const toEntry = ({ end, paced, progress, start }: Node, parentId: number | undefined): Entry => ({
  id: start.id,
  ...(parentId !== undefined && { parentId }),
  label: start.label,
  ...(progress && { progress: paced && !end ? paced : checked(progress) }),
  ...(end && { outcome: end.outcome }),
  ...(end?.message !== undefined && { message: end.message })
})

/** Each task, then its children, in the order that they started. One whose parent is not listed is a root. */
const depthFirst = (nodes: Array<Node>): Array<Entry> => {
  const children = new Map<number | undefined, Array<Node>>([[undefined, []]])
  for (const node of nodes.sort((a, b) => a.order - b.order)) {
    const siblings = children.get(node.start.parentId) ?? children.get(undefined)
    siblings?.push(node)
    if (!children.has(node.start.id)) children.set(node.start.id, [])
  }
  const under = (parentId: number | undefined): Array<Entry> => {
    const found = children.get(parentId) ?? []
    children.delete(parentId)
    return found.flatMap((node) => [toEntry(node, parentId), ...under(node.start.id)])
  }
  return under(undefined)
}

/** The state of a tree of tasks. An event and a snapshot each take bounded time, and ended tasks bounded memory. */
export class Model {
  private readonly running = new Map<number, Node>()
  private readonly ended: Array<Node> = []
  private readonly clock: Clock.Clock
  private count = 0

  constructor(clock: Clock.Clock) {
    this.clock = clock
  }

  apply(event: Event): void {
    if (event._tag === "Advanced") this.advance(event)
    else if (event._tag === "Ended") this.end(event)
    else
      this.running.set(event.id, {
        start: event,
        order: this.count++,
        progress: undefined,
        pace: undefined,
        paced: undefined,
        end: undefined
      })
  }

  /** Tells whether that task is running. */
  advance(event: Extract<Event, { _tag: "Advanced" }>): boolean {
    const node = this.running.get(event.id)
    if (node === undefined) return false
    node.progress = event.progress
    node.paced = undefined
    return true
  }

  private end(event: Extract<Event, { _tag: "Ended" }>): void {
    const node = this.running.get(event.id)
    if (node === undefined) return
    node.end = event
    this.running.delete(event.id)
    if (this.ended.push(node) > maxTasks) this.ended.shift()
  }

  snapshot(): Tree {
    const listed: Array<Node> = []
    for (const node of this.running.values()) {
      // Measured here, so that an event pays nothing for it, but only after an event: the snapshots that other tasks
      // cause would wear a slow task's rate down to nothing between its steps.
      if (node.progress) node.paced ??= (node.pace ??= makePace(this.clock))(checked(node.progress))
      if (listed.push(node) === maxTasks) break
    }
    // Forgotten for good: a task that left one snapshot and came back in a later one would be mirrored twice.
    this.ended.splice(0, listed.length + this.ended.length - maxTasks)
    const tasks = depthFirst(listed.concat(this.ended))
    return { tasks, omitted: this.count - tasks.length }
  }
}
