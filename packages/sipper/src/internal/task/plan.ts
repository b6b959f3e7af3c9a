import { Fifo } from "../runtime/fifo.ts"
import { nextId } from "./ids.ts"
import type { TreeState } from "./tree/state.ts"

/** The pending steps of one task, or of the roots. A step has its id already, and the task that takes its place gets it. */
export class Plan {
  private readonly states: ReadonlyArray<TreeState>
  private readonly parentId: number | undefined
  private readonly steps = new Map<string, Fifo<number>>()

  constructor(states: ReadonlyArray<TreeState>, parentId: number | undefined) {
    this.states = states
    this.parentId = parentId
  }

  /** A step that is still pending is not added again, so work that is retried can announce its plan each time. */
  add(labels: ReadonlyArray<string>): void {
    const added: Array<[number, string]> = []
    const times = new Map<string, number>()
    for (const label of labels) {
      const wanted = (times.get(label) ?? 0) + 1
      times.set(label, wanted)
      const ids = this.steps.get(label) ?? new Fifo<number>()
      if (ids.size >= wanted) continue
      const id = nextId()
      ids.push(id)
      this.steps.set(label, ids)
      added.push([id, label])
    }
    for (const state of this.states) state.plan(this.parentId, added)
  }

  /** The id of the first pending step with this label. */
  take(label: string): number | undefined {
    const ids = this.steps.get(label)
    if (ids?.size === 1) this.steps.delete(label)
    return ids?.shift()
  }

  /** Ends the steps that never started as skipped. */
  abandon(): void {
    const ids = [...this.steps.values()].flatMap((each) => each.takeAll())
    this.steps.clear()
    for (const state of this.states) state.abandon(ids)
  }
}
