// Which tasks a snapshot lists when there is no room for all, and in which order.
import { isHidden } from "../model/counts.ts"
import { isStep, type Node } from "./node.ts"

export const defaultMaxTasks = 200

/** Running tasks that even failures do not crowd out. Without them, a run with many failures would seem to stand still. */
const alwaysRunning = 20

const maxKeptSteps = 100

/** Keeps at least the last `most`. It drops many at a time, because `shift` moves all the others. */
const keep = (nodes: Array<Node>, node: Node, most: number): void => {
  if (nodes.push(node) > most + 50) nodes.splice(0, 50)
}

/** Keeps the ended tasks that a snapshot may list, oldest first, in the kinds that it ranks. */
export class Listing {
  private readonly maxTasks: number
  private readonly maxFailures: number
  private readonly failed: Array<Node> = []
  private readonly warned: Array<Node> = []
  /**
   * These are in another kind too, but thousands of later tasks do not push them out. One stops being a step when it
   * gets many siblings.
   */
  private readonly steps: Array<Node> = []
  private readonly others: Array<Node> = []
  private readonly hidden: Array<Node> = []

  constructor(maxTasks: number) {
    this.maxTasks = maxTasks
    // In a large tree, old failures leave half of the room to new work.
    this.maxFailures = Math.max(defaultMaxTasks, Math.floor(maxTasks / 2))
  }

  addEnded(node: Node): void {
    const { maxTasks, steps } = this
    if (node.state === "failure") keep(this.failed, node, this.maxFailures)
    else if (node.fields.warnings) keep(this.warned, node, maxTasks)
    else if (isHidden(node.fields, node.state)) keep(this.hidden, node, maxTasks)
    else keep(this.others, node, maxTasks)
    if (isStep(node) && steps.push(node) > maxKeptSteps) {
      const depths = steps.map((step) => (isStep(step) ? (step.level?.depth ?? 0) : Infinity))
      steps.splice(depths.indexOf(Math.max(...depths)), 1)
    }
  }

  /** `mirror` relies on one thing here: the running and the pending tasks that are listed are the oldest. */
  select(running: ReadonlyMap<number, Node>, pending: ReadonlyMap<number, Node>): Array<Node> {
    const listed = new Set<Node>()
    const list = (nodes: Iterable<Node>, most = Infinity): void => {
      const until = Math.min(this.maxTasks, listed.size + most)
      for (const node of nodes) {
        if (listed.size >= until) return
        listed.add(node)
      }
    }
    list(running.values(), alwaysRunning)
    list(this.steps.filter(isStep).reverse(), Math.ceil(this.maxTasks / 2))
    list(this.failed.slice(-this.maxFailures).reverse())
    list(running.values())
    list(this.warned.toReversed())
    // A long plan leaves half of the room to the tasks that have ended.
    list(pending.values(), Math.ceil((this.maxTasks - listed.size) / 2))
    list(this.others.toReversed())
    list(pending.values())
    list(this.hidden.toReversed())
    return [...listed]
  }
}

type Listed = readonly [node: Node, parentId: number | undefined]

/** Each task, then its children, in the order that they came. One whose parent is not among them is a root. */
export const inTreeOrder = (nodes: Array<Node>): Array<Listed> => {
  const children = new Map<number | undefined, Array<Listed>>([[undefined, []]])
  for (const node of nodes.sort((a, b) => a.order - b.order)) {
    const parentId = [node.parentId, node.lastingParentId].find((id) => children.has(id))
    children.get(parentId)?.push([node, parentId])
    if (!children.has(node.id)) children.set(node.id, [])
  }
  const ordered: Array<Listed> = []
  const stack = children.get(undefined)?.reverse() ?? []
  for (let next = stack.pop(); next; next = stack.pop()) {
    ordered.push(next)
    for (const child of children.get(next[0].id)?.splice(0).reverse() ?? []) stack.push(child)
  }
  return ordered
}
