import type { NonEmptyArray } from "effect/Array"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import { Fifo } from "./fifo.ts"
import type { Emit } from "../runtime/outlet.ts"
import type { Reader } from "./reader.ts"

/**
 * What a send does when the buffer is full. `"suspend"` waits until its event is taken. `"lockstep"` waits until the
 * reader is back for more, so that a reader which passes events on adds nothing to the work's lead.
 */
export type Strategy = "suspend" | "lockstep" | "sliding" | "dropping"

type Resume = (effect: Effect.Effect<void>) => void

/** A send that waits. Its fiber may yield before it has set `resume`, hence the flag. */
interface Ticket {
  free: boolean
  resume: Resume | undefined
}

const release = (tickets: Fifo<Ticket>): void => {
  // Only those that are here now: a released sender may come straight back.
  for (let left = tickets.size; left > 0 && tickets.size > 0; left--) {
    const ticket = tickets.shift()
    ticket.free = true
    ticket.resume?.(Effect.void)
  }
}

/** The one hand-off between fibers. An event that was sent stays, whatever becomes of its sender. */
export class Handoff<A, P, E> implements Reader<A, P, E> {
  readonly #capacity: number
  readonly #strategy: Strategy
  readonly #events = new Fifo<P>()
  /** The senders of the events past the capacity, in order. */
  readonly #blocked = new Fifo<Ticket>()
  /** Senders whose events are taken. They go on after the reader has had its turn. */
  readonly #served = new Fifo<Ticket>()
  readonly #waiting = new Fifo<Resume>()
  #sweepAt = 8
  #reader: Fiber.Fiber<unknown, unknown> | undefined
  #scheduled = false
  #accepting = true
  #exit: Exit.Exit<A, E> | undefined

  constructor(capacity: number, strategy: Strategy) {
    this.#capacity = capacity
    this.#strategy = strategy
  }

  readonly emit: Emit<P> = (progress) => {
    const full = this.#events.size >= this.#capacity
    if (!this.#accepting || (full && this.#strategy === "dropping")) return Effect.void
    this.#events.push(progress)
    if (!full || this.#strategy === "sliding") {
      if (full) this.#events.shift()
      // The reader wakes later, so that it gets a batch.
      if (this.#waiting.size > 0) this.#schedule()
      return Effect.void
    }
    const ticket: Ticket = { free: false, resume: undefined }
    this.#blocked.push(ticket)
    // A waiting reader runs inside this call. If it takes the event, this fiber never has to suspend.
    this.#wake()
    return ticket.free
      ? Effect.void
      : Effect.callback<void>((resume) => {
          if (ticket.free) resume(Effect.void)
          else ticket.resume = resume
        })
  }

  readonly wait: Effect.Effect<void> = Effect.callback((resume) => {
    if (this.#events.size > 0 || this.#exit) return resume(Effect.void)
    this.#reader = Fiber.getCurrent()
    this.#waiting.push(resume)
    // An interrupted reader stays in the list, since a cleanup for each wait is costly. When the list has grown, all
    // are woken, and the living come back.
    if (this.#waiting.size > this.#sweepAt) {
      this.#sweepAt = Infinity
      for (const waiter of this.#waiting.takeAll()) waiter(Effect.void)
      this.#sweepAt = 2 * this.#waiting.size + 8
    }
  })

  ready(): boolean {
    if (this.#events.size === 0 || this.#strategy === "lockstep") release(this.#served)
    return this.#events.size > 0
  }

  /** How many events are unread. */
  size(): number {
    return this.#events.size
  }

  take(): P {
    const event = this.#events.shift()
    this.#serve()
    return event
  }

  takeAll(): NonEmptyArray<P> {
    const events = this.#events.size === 1 ? [this.#events.shift()] : this.#events.takeAll()
    this.#serve()
    return events as NonEmptyArray<P>
  }

  exit(): Exit.Exit<A, E> | undefined {
    return this.#exit
  }

  /** Ends the events. What was sent can still be read. */
  end(exit: Exit.Exit<A, E>): void {
    this.#exit ??= exit
    this.#shut()
    this.#wake()
  }

  /** Drops what is unread and all that follows. `interrupt` runs before the senders go on, so they do no more work. */
  discard(interrupt?: () => void): void {
    this.#events.takeAll()
    this.#shut(interrupt)
  }

  #shut(first?: () => void): void {
    this.#accepting = false
    first?.()
    release(this.#served)
    release(this.#blocked)
  }

  /** Lets go of the senders for whose events there is now room. */
  #serve(): void {
    while (this.#blocked.size > Math.max(0, this.#events.size - this.#capacity)) {
      const ticket = this.#blocked.shift()
      if (this.#strategy === "lockstep") this.#served.push(ticket)
      else if (!ticket.resume) ticket.free = true
      else {
        this.#served.push(ticket)
        this.#reader = Fiber.getCurrent()
        // A quick reader is back before this task runs, and releases the sender itself.
        this.#schedule()
      }
    }
  }

  #schedule(): void {
    if (this.#scheduled) return
    this.#scheduled = true
    // The reader's dispatcher, because `runSync` flushes only that of its own fiber.
    this.#reader?.currentDispatcher.scheduleTask(() => {
      this.#scheduled = false
      release(this.#served)
      this.#wake()
    }, 0)
  }

  #wake(): void {
    while (this.#waiting.size > 0 && (this.#events.size > 0 || this.#exit)) this.#waiting.shift()(Effect.void)
  }
}
