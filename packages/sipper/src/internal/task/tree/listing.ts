// Which tasks a snapshot lists when there is no room for all.
import { hasLeft, hasWarnings } from "../stage.ts"
import type { Node } from "./node.ts"

/** The most tasks in a `Task.Tree`, and the most that are kept of each kind that has ended. */
export const maxListed = 200

/** Running tasks that even failures do not crowd out. Without them, a run with many failures would seem to stand still. */
const alwaysRunning = 20

const maxOutline = 100

const keep = (nodes: Array<Node>, node: Node): void => {
  if (nodes.push(node) > maxListed) nodes.shift()
}

/** The tasks that ended last, oldest first, in the kinds that a snapshot ranks. */
export class EndedNodes {
  readonly failed: Array<Node> = []
  readonly warned: Array<Node> = []
  /** For a display alone: the steps of the work, which thousands of later tasks must not push out. */
  readonly outline: Array<Node> = []
  readonly others: Array<Node> = []
  readonly left: Array<Node> = []

  add(node: Node): void {
    if (node.outcome === "failure") keep(this.failed, node)
    else if (hasWarnings(node)) keep(this.warned, node)
    else if (hasLeft(node)) keep(this.left, node)
    else if (!node.place?.isEarly || node.transient) keep(this.others, node)
    else if (this.outline.push(node) > maxOutline) {
      const depths = this.outline.map(({ place }) => place?.depth ?? 0)
      for (const deepest of this.outline.splice(depths.indexOf(Math.max(...depths)), 1)) keep(this.others, deepest)
    }
  }
}

/**
 * At most `room` tasks. `mirror` counts on two things here: the running tasks that are listed are the oldest, and the
 * failures are the newest.
 */
export const selectNodes = (
  running: ReadonlyMap<number, Node>,
  pending: ReadonlyMap<number, Node>,
  ended: EndedNodes,
  room: number
): Array<Node> => {
  const listed = new Set<Node>()
  const list = (nodes: Iterable<Node>, most = room): void => {
    const until = Math.min(room, listed.size + most)
    for (const node of nodes) {
      if (listed.size >= until) return
      listed.add(node)
    }
  }
  // Those that do not fit are dropped for good. If one came back in a later snapshot, `mirror` would report it again.
  const listOrDrop = (nodes: Array<Node>): void => {
    nodes.splice(0, listed.size + nodes.length - room)
    list(nodes)
  }
  list(running.values(), alwaysRunning)
  list(ended.failed.toReversed())
  list(ended.outline)
  list(running.values())
  listOrDrop(ended.warned)
  // A long plan leaves half of the room to the tasks that have ended.
  list(pending.values(), Math.ceil((room - listed.size) / 2))
  listOrDrop(ended.others)
  list(pending.values())
  listOrDrop(ended.left)
  return [...listed]
}
