import { format, type Progress } from "sipper/Progress"

/** What a notification says, apart from its token. */
export interface Update {
  readonly progress: number
  readonly total?: number
  readonly message?: string
}

/** Progress is plain data, so nothing has checked its numbers before us. */
const isAmount = (value: number | undefined): value is number =>
  value !== undefined && value >= 0 && value <= Number.MAX_SAFE_INTEGER

/** A number that is greater, but by too little for a display to show. */
const justAbove = (value: number): number => value + Math.max(value, 1) * Number.EPSILON

/** How far an event has come, for a sipper whose amounts count from `start`. */
export const amountOf = (event: Progress, start: number): number =>
  start + (isAmount(event.completed) ? event.completed : 0)

/** The figure of one request. MCP demands that it rises with every notification, but a sipper's may stand or fall. */
export class Figure {
  /** The most that the work has reached. */
  reached = 0
  private sent = -1
  private last: { event: Progress; start: number } | undefined

  /** The update for an event of a sipper whose amounts count from `start`. */
  next(event: Progress, start: number): Update {
    const completed = amountOf(event, start)
    const progress = this.rise(completed)
    this.reached = Math.max(this.reached, completed)
    this.last = { event, start }

    const update = { progress, message: event.message ?? format(event) }
    if (!isAmount(event.total)) return update
    // Work that is complete shows as complete. Any other total that the figure has passed would mislead.
    const total = start + event.total === completed && completed === this.reached ? progress : start + event.total
    return progress <= total ? { ...update, total } : update
  }

  /** An update that shows the same as the last one. Before the first event it has only a figure. */
  repeat(): Update {
    return this.last ? this.next(this.last.event, this.last.start) : { progress: this.rise(0) }
  }

  private rise(completed: number): number {
    this.sent = completed > this.sent ? completed : justAbove(this.sent)
    return this.sent
  }
}
