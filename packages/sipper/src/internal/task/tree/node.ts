import type { Estimator } from "../../progress/rate.ts"
import { compact, completedOf, isAmount, type Progress, totalOf } from "../../progress/value.ts"
import type { Entry, Outcome } from "../model.ts"
import type { Notes } from "../notes.ts"

/** A task as a `TreeState` keeps it. */
export interface Node extends Notes {
  readonly id: number
  readonly parentId: number | undefined
  /** The nearest task around it that is not transient. It stands in for a parent that is omitted. */
  readonly lastingParentId: number | undefined
  readonly label: string
  /** How many tasks were started or planned before this one. */
  readonly order: number
  pending: boolean
  transient: boolean
  /** In the milliseconds of the state's stopwatch. */
  startedAt: number | undefined
  endedAt: number | undefined
  progress: Progress | undefined
  estimator: Estimator | undefined
  /** `progress` with its rate and ETA. The first snapshot after a progress event fills it in. */
  estimated: Progress | undefined
  outcome: Outcome | undefined
  message: string | undefined
}

export const makeNode = (
  id: number,
  parentId: number | undefined,
  lastingParentId: number | undefined,
  label: string,
  order: number
): Node => ({
  id,
  parentId,
  lastingParentId,
  label,
  order,
  pending: true,
  transient: false,
  startedAt: undefined,
  endedAt: undefined,
  progress: undefined,
  estimator: undefined,
  estimated: undefined,
  outcome: undefined,
  message: undefined,
  status: undefined,
  log: undefined,
  warnings: undefined,
  skipped: undefined
})

/** A copy that the Schema accepts, whatever the work sent: a tree with one `NaN` in it could not be encoded. */
export const encodable = (progress: Progress): Progress =>
  compact({
    ...progress,
    completed: completedOf(progress),
    total: totalOf(progress),
    rate: isAmount(progress.rate) ? progress.rate : undefined,
    etaMillis: isAmount(progress.etaMillis) ? progress.etaMillis : undefined
  })

const toEntry = (node: Node, parentId: number | undefined, now: number): Entry => {
  const { id, label, log, message, outcome, pending, progress, skipped, startedAt, status, transient, warnings } = node
  return {
    id,
    ...(parentId !== undefined && { parentId }),
    label,
    ...(progress && { progress: node.estimated ?? encodable(progress) }),
    ...(outcome && { outcome }),
    ...(message !== undefined && { message }),
    ...(startedAt !== undefined && { elapsedMillis: Math.max(0, Math.round((node.endedAt ?? now) - startedAt)) }),
    ...(status && { status }),
    ...(log && { log }),
    ...(warnings && { warnings }),
    ...(pending && { pending }),
    ...(skipped && { skipped }),
    ...(transient && { transient })
  }
}

/** Each task, then its children, in the order that they came. One whose parent is not among them is a root. */
export const toEntries = (nodes: Array<Node>, now: number): Array<Entry> => {
  const children = new Map<number | undefined, Array<Node>>([[undefined, []]])
  for (const node of nodes.sort((a, b) => a.order - b.order)) {
    const siblings = children.get(node.parentId) ?? children.get(node.lastingParentId) ?? children.get(undefined)
    siblings?.push(node)
    if (!children.has(node.id)) children.set(node.id, [])
  }
  const under = (parentId: number | undefined): Array<Entry> => {
    const found = children.get(parentId) ?? []
    children.delete(parentId)
    return found.flatMap((node) => [toEntry(node, parentId, now), ...under(node.id)])
  }
  return under(undefined)
}
