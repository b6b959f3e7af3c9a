import type * as Effect from "effect/Effect"
import { Fifo } from "../../runtime/fifo.ts"
import { type Event, nextId } from "../model/event.ts"
import { deliverAll, type Listener } from "./listeners.ts"

/** The pending steps of a task, or of a layer that watches. A step has its id already, and the task that runs it gets it. */
export class Plan {
  /** Where else a task may find its step. A span or a layer between a step and its task does not part them. */
  private readonly outer: Plan | undefined
  private readonly steps = new Map<string, Fifo<number>>()
  private listeners: ReadonlyArray<Listener> = []

  constructor(outer?: Plan) {
    this.outer = outer
  }

  /** A step that is still pending is not added again, so work that is retried can announce its plan each time. */
  add(labels: ReadonlyArray<string>, parentId: number | undefined, to: ReadonlyArray<Listener>): Effect.Effect<void> {
    const events: Array<Event> = []
    const times = new Map<string, number>()
    for (const label of labels) {
      const wanted = (times.get(label) ?? 0) + 1
      times.set(label, wanted)
      const ids = this.steps.get(label) ?? new Fifo<number>()
      if (ids.size >= wanted) continue
      const id = nextId()
      ids.push(id)
      this.steps.set(label, ids)
      events.push({ _tag: "Planned", id, ...(parentId !== undefined && { parentId }), label })
    }
    return deliverAll((this.listeners = to), events)
  }

  /** The id of the first pending step with this label. */
  take(label: string): number | undefined {
    const ids = this.steps.get(label)
    if (ids?.size === 1) this.steps.delete(label)
    return ids ? ids.shift() : this.outer?.take(label)
  }

  /** Ends the steps that never started. */
  abandon(at: number): Effect.Effect<void> {
    const ids = [...this.steps.values()].flatMap((each) => each.takeAll())
    this.steps.clear()
    const events = ids.map((id): Event => ({ _tag: "Ended", id, outcome: "notRun", at }))
    return deliverAll(this.listeners, events)
  }
}
