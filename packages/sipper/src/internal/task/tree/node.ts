import type { Estimator } from "../../progress/rate.ts"
import type { Progress } from "../../progress/value.ts"
import type { Entry, Outcome } from "../model.ts"
import type { Notes } from "../notes.ts"
import { encodable } from "../wellFormed.ts"
import type { Place } from "./place.ts"

/** A task as a `TreeState` keeps it. */
export interface Node extends Notes {
  readonly id: number
  readonly parentId: number | undefined
  /** The nearest task around it that is not transient. It stands in for a parent that is omitted. */
  readonly lastingParentId: number | undefined
  readonly label: string
  /** How many tasks were started or planned before this one. */
  readonly order: number
  readonly place: Place | undefined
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
  /** For an observer alone: lines to follow the message. */
  causes: string | undefined
}

export const makeNode = (
  id: number,
  parentId: number | undefined,
  lastingParentId: number | undefined,
  label: string,
  order: number,
  place: Place | undefined
): Node => ({
  id,
  parentId,
  lastingParentId,
  label,
  order,
  place,
  pending: true,
  transient: false,
  startedAt: undefined,
  endedAt: undefined,
  progress: undefined,
  estimator: undefined,
  estimated: undefined,
  outcome: undefined,
  message: undefined,
  causes: undefined,
  status: undefined,
  log: undefined,
  warnings: undefined,
  skipped: undefined
})

export const toEntry = (node: Node, parentId: number | undefined, now: number): Entry => {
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
