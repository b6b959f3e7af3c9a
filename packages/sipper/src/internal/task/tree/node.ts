import type { Estimator } from "../../progress/rate.ts"
import type { Progress } from "../../progress/value.ts"
import { countAll, type Counters, type State } from "../model/counts.ts"
import type { Entry } from "../model/tree.ts"
import { clip, countsOf, progressOf } from "../model/values.ts"

/** Up to this many children are the steps of a task. More are its items, such as files. */
const maxSteps = 20
const deepestStep = 8
const maxLines = 20

const areSteps = (siblings: Counters): boolean => countAll(siblings) <= maxSteps

/** A task as a tree keeps it. It does not refer to its parent, so an ended task keeps no other alive. */
export class Node {
  readonly id: number
  readonly label: string
  /** How many tasks came before this one. */
  readonly order: number
  readonly parentId: number | undefined
  /** The nearest task around it that is not transient. It stands in for a parent that is omitted. */
  readonly lastingParentId: number | undefined
  /** The counts that it is in. A span is in none, and has those that the tasks inside it are in. */
  readonly siblings: Counters
  /** The `siblings` of each task from its root down to itself, unless it is too deep or among too many to be a step. */
  readonly levels: ReadonlyArray<Counters> | undefined
  children: Counters | undefined
  state: State = "pending"
  transient = false
  span = false
  startedAt: number | undefined
  /** The stopwatch's time when it started. */
  origin: number | undefined
  elapsedMillis: number | undefined
  progress: Progress | undefined
  estimator: Estimator | undefined
  /** `progress` with its rate and ETA, once an entry has needed them. */
  estimated: Progress | undefined
  status: string | undefined
  log: Array<string> | undefined
  logCount = 0
  warnings: Array<string> | undefined
  warningCount = 0
  message: string | undefined
  causes: ReadonlyArray<string> | undefined

  constructor(
    task: Pick<Entry, "id" | "parentId" | "label">,
    order: number,
    parent: Node | undefined,
    siblings: Counters
  ) {
    this.id = task.id
    this.label = task.label
    this.order = order
    this.parentId = task.parentId
    this.lastingParentId = parent?.transient ? parent.lastingParentId : task.parentId
    this.siblings = siblings
    const above = parent ? parent.levels : []
    const mayBeStep = above !== undefined && above.length < deepestStep && areSteps(siblings)
    this.levels = parent?.span ? above : mayBeStep ? [...above, siblings] : undefined
  }

  /** Whether it is a step of the work, and neither one of many items nor inside one. */
  get isStep(): boolean {
    return !this.transient && this.levels?.every(areSteps) === true
  }

  addLog(text: string, missed = 0): void {
    const lines = text.split("\n")
    if (text.endsWith("\n")) lines.pop()
    this.logCount += missed + lines.length
    for (const line of lines.slice(-maxLines)) append((this.log ??= []), line.endsWith("\r") ? line.slice(0, -1) : line)
  }

  addWarning(text: string, missed = 0): void {
    this.warningCount += missed + 1
    append((this.warnings ??= []), text)
  }

  toEntry(parentId: number | undefined, now: number): Entry {
    const { causes, children, id, label, log, message, origin, progress, startedAt, state, status, warnings } = this
    return {
      id,
      ...(parentId !== undefined && { parentId }),
      label,
      ...(progress && { progress: this.estimated ?? progressOf(progress) }),
      ...(state !== "pending" && state !== "running" && { outcome: state }),
      ...(message !== undefined && { message }),
      ...(causes && { causes }),
      ...(startedAt !== undefined && { startedAt }),
      ...(origin !== undefined && { elapsedMillis: Math.max(0, Math.round(this.elapsedMillis ?? now - origin)) }),
      ...(status && { status }),
      ...(log && { log: [...log], logCount: this.logCount }),
      ...(warnings && { warnings: [...warnings], warningCount: this.warningCount }),
      ...(children && { children: countsOf(children) }),
      ...(this.transient && { transient: true }),
      ...(this.span && { span: true })
    }
  }
}

const append = (lines: Array<string>, line: string): void => {
  if (lines.push(clip(line)) > maxLines) lines.shift()
}
