import type * as Types from "effect/Types"
import type { Estimator } from "../../progress/rate.ts"
import type { Progress } from "../../progress/value.ts"
import { countAll, type MutableCounts, type State } from "../model/counts.ts"
import type { Entry } from "../model/tree.ts"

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
  /** The counts that it is in. A span is in none, and has those that the tasks inside it are in. */
  readonly siblings: MutableCounts
  /** The `siblings` of each task from its root down to itself, unless it is too deep or among too many to be a step. */
  readonly levels: ReadonlyArray<MutableCounts> | undefined
  state: State
  children?: MutableCounts
  /** The stopwatch's time when it started. */
  origin: number
  /** Its latest progress as it was sent, and whether `fields` has yet to get that. */
  progress: Progress | undefined
  hasAdvanced: boolean
  status?: string
  log?: Array<string>
  estimator?: Estimator
}

/** Up to this many children are the steps of a task. More are its items, such as files. */
const maxSteps = 20
const deepestStep = 8

const areSteps = (siblings: MutableCounts): boolean => countAll(siblings) <= maxSteps

/** Whether it is a step of the work, and neither one of many items nor inside one. */
export const isStep = ({ fields, levels }: Node): boolean => !fields.transient && levels?.every(areSteps) === true

export const makeNode = (
  { id, label, parentId }: Entry,
  order: number,
  parent: Node | undefined,
  siblings: MutableCounts
): Node => {
  const above = parent ? parent.levels : []
  const mayBeStep = above !== undefined && above.length < deepestStep && areSteps(siblings)
  const levels = parent?.fields.span ? above : mayBeStep ? [...above, siblings] : undefined
  const lastingParentId = parent?.fields.transient ? parent.lastingParentId : parentId
  const fields = { id, label }
  return {
    id,
    fields,
    order,
    parentId,
    lastingParentId,
    siblings,
    levels,
    state: "pending",
    origin: 0,
    progress: undefined,
    hasAdvanced: false
  }
}
