import type * as Types from "effect/Types"
import type { Counters } from "../model/counters.ts"
import { countAll, type MutableCounts, type State } from "../model/counts.ts"
import type { Entry } from "../model/tree.ts"
import type { Log } from "./log.ts"
import type { Pace } from "./pace.ts"

/** The counts that a task is in, and those of each task around it. */
interface Level {
  readonly siblings: MutableCounts
  readonly outer: Level | undefined
  readonly depth: number
}

/** A task as a tree keeps it. It does not refer to its parent, so an ended task keeps no other alive. */
export interface Node {
  readonly id: number
  /** The fields that an entry takes as they are. */
  readonly fields: Types.Mutable<Entry>
  /** How many tasks came before this one. */
  readonly order: number
  readonly parentId: number | undefined
  /** The nearest task around it that is not transient. It stands in for a parent that is omitted. */
  readonly lastingParentId: number | undefined
  /** The nearest task around it that is not a span. */
  readonly ownerId: number | undefined
  /** The counts that it is in. A span is in none, and has those that the tasks inside it are in. */
  readonly siblings: MutableCounts
  /** Absent if it is too deep, or among too many, to be a step. */
  readonly level: Level | undefined
  state: State
  children?: MutableCounts
  /** The stopwatch's time when it started. */
  origin: number
  /** Its progress while it runs. */
  pace: Pace | undefined
  counters: Counters | undefined
  status?: string
  log?: Log
  planned?: number
}

/** Up to this many children are the steps of a task. More are its items, such as files. */
const maxSteps = 20
const deepestStep = 8

const areSteps = (level: Level | undefined): boolean =>
  level === undefined || (countAll(level.siblings) <= maxSteps && areSteps(level.outer))

/** Whether it is a step of the work, and neither one of many items nor inside one. */
export const isStep = ({ fields, level }: Node): boolean => !fields.transient && level !== undefined && areSteps(level)

const levelUnder = (parent: Node | undefined, siblings: MutableCounts): Level | undefined => {
  const outer = parent?.level
  if (parent && (outer === undefined || parent.fields.span)) return outer
  const depth = (outer?.depth ?? 0) + 1
  return depth <= deepestStep && countAll(siblings) <= maxSteps ? { siblings, outer, depth } : undefined
}

export const makeNode = (
  { id, label, parentId }: Entry,
  order: number,
  parent: Node | undefined,
  siblings: MutableCounts
): Node => {
  const lastingParentId = parent?.fields.transient ? parent.lastingParentId : parentId
  const fields = { id, label }
  return {
    id,
    fields,
    order,
    parentId,
    lastingParentId,
    ownerId: parent?.fields.span ? parent.ownerId : parentId,
    siblings,
    level: levelUnder(parent, siblings),
    state: "pending",
    origin: 0,
    pace: undefined,
    counters: undefined
  }
}
