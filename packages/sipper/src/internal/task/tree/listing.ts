// Which tasks a snapshot lists when there is no room for all.
import { hasLeft, hasWarnings } from "../stage.ts"
import type { Node } from "./node.ts"

/** The most tasks in a `Task.Tree`, and the most that are kept of each kind that has ended. */
export const maxListed = 200

/** Running tasks that even failures do not crowd out. Without them, a run with many failures would seem to stand still. */
const alwaysRunning = 20

/** The tasks that ended last, oldest first, in the kinds that a snapshot ranks. */
export class EndedNodes {
  readonly failed: Array<Node> = []
  readonly warned: Array<Node> = []
  readonly others: Array<Node> = []
  readonly left: Array<Node> = []

  add(node: Node): void {
    const kind =
      node.outcome === "failure"
        ? this.failed
        : hasWarnings(node)
          ? this.warned
          : hasLeft(node)
            ? this.left
            : this.others
    if (kind.push(node) > maxListed) kind.shift()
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
  list(running.values())
  listOrDrop(ended.warned)
  // A long plan leaves half of the room to the tasks that have ended.
  list(pending.values(), Math.ceil((room - listed.size) / 2))
  listOrDrop(ended.others)
  list(pending.values())
  listOrDrop(ended.left)
  return [...listed]
}
