import type { NonEmptyArray } from "effect/Array"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import { Fifo } from "./fifo.ts"
import type { Emit } from "./outlet.ts"

/** The reading side of a run. Each effect that it makes can be run again and again, for the next event. */
export interface Reader<out A, out P, out E> {
  /** The next event; after the last one, `onEnd` of the output, or the failure. */
  read<B, C, E2>(onEvent: (progress: P) => B, onEnd: (output: A) => Effect.Effect<C, E2>): Effect.Effect<B | C, E | E2>
  /** The same for all the events that are ready. Absent where a reader that leaves must not take more than it uses. */
  readAll?<E2>(onEnd: (output: A) => Effect.Effect<never, E2>): Effect.Effect<NonEmptyArray<P>, E | E2>
}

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

const contended = "~sipper/contended"

/** The one hand-off between fibers: any number send, and one or more read. A sent event stays, whatever its sender does. */
export class Handoff<A, P, E> implements Reader<A, P, E> {
  private readonly capacity: number
  private readonly strategy: Strategy
  private readonly events = new Fifo<P>()
  /** The senders of the events past the capacity, in order. */
  private readonly blocked = new Fifo<Ticket>()
  /** Senders whose events are taken. They go on after the reader has had its turn. */
  private readonly served = new Fifo<Ticket>()
  private readonly waiting: Array<Resume> = []
  private reader: Fiber.Fiber<unknown, unknown> | undefined
  private scheduled = false
  private accepting = true
  private exit: Exit.Exit<A, E> | undefined

  constructor(capacity: number, strategy: Strategy) {
    this.capacity = capacity
    this.strategy = strategy
  }

  readonly emit: Emit<P> = (progress) => {
    if (!this.accepting) return Effect.void
    const full = this.events.size >= this.capacity
    if (full && this.strategy === "dropping") return Effect.void
    this.events.push(progress)
    if (!full || this.strategy === "sliding") {
      if (full) this.events.shift()
      // The reader wakes later, so that it gets a batch.
      if (this.waiting.length > 0) this.schedule()
      return Effect.void
    }
    const ticket: Ticket = { free: false, resume: undefined }
    this.blocked.push(ticket)
    // The reader runs inside this call. If it takes the event, this fiber never has to suspend.
    this.wake()
    return ticket.free
      ? Effect.void
      : Effect.callback<void>((resume) => {
          if (ticket.free) resume(Effect.void)
          else ticket.resume = resume
        })
  }

  read<B, C, E2>(
    onEvent: (progress: P) => B,
    onEnd: (output: A) => Effect.Effect<C, E2>
  ): Effect.Effect<B | C, E | E2> {
    return this.reading(() => onEvent(this.events.shift()), onEnd)
  }

  readAll<E2>(onEnd: (output: A) => Effect.Effect<never, E2>): Effect.Effect<NonEmptyArray<P>, E | E2> {
    return this.reading(() => this.events.takeAll() as NonEmptyArray<P>, onEnd)
  }

  /** Ends the events. What was sent can still be read. */
  end(exit: Exit.Exit<A, E>): void {
    this.exit ??= exit
    this.accepting = false
    this.releaseAll()
    this.wake()
  }

  /** Drops what is unread and all that follows. `interrupt` runs before the senders go on, so they do no more work. */
  discard(interrupt?: () => void): void {
    this.accepting = false
    this.events.takeAll()
    interrupt?.()
    this.releaseAll()
  }

  private reading<B, C, E2>(remove: () => B, onEnd: (output: A) => Effect.Effect<C, E2>): Effect.Effect<B | C, E | E2> {
    // `Effect.sync` hands its value straight to the caller, so no interruption can fall between the removal and the
    // result. It cannot choose another effect, so it throws when a second reader came first.
    const take = Effect.catchDefect(
      Effect.sync(() => {
        if (this.events.size === 0) throw contended
        const taken = remove()
        this.serve()
        return taken
      }),
      (defect) => (defect === contended ? attempt : Effect.die(defect))
    )
    const wait = Effect.flatMap(
      Effect.callback<void>((resume) => {
        if (this.events.size > 0 || this.exit) return resume(Effect.void)
        this.waiting.push(resume)
        return Effect.sync(() => {
          const index = this.waiting.indexOf(resume)
          if (index >= 0) this.waiting.splice(index, 1)
        })
      }),
      () => attempt
    )
    const attempt: Effect.Effect<B | C, E | E2> = Effect.withFiber((fiber): Effect.Effect<B | C, E | E2> => {
      this.reader = fiber
      if (this.events.size === 0 || this.strategy === "lockstep") this.release(this.served)
      if (this.events.size > 0) return take
      if (!this.exit) return wait
      return this.exit._tag === "Success" ? onEnd(this.exit.value) : Effect.failCause(this.exit.cause)
    })
    return attempt
  }

  /** Lets go of the senders for whose events there is now room. */
  private serve(): void {
    while (this.blocked.size > 0 && this.blocked.size > this.events.size - this.capacity) {
      const ticket = this.blocked.shift()
      if (this.strategy === "lockstep") this.served.push(ticket)
      else if (!ticket.resume) ticket.free = true
      else {
        this.served.push(ticket)
        // A quick reader is back first, and releases the sender itself.
        this.schedule()
      }
    }
  }

  private schedule(): void {
    if (this.scheduled) return
    this.scheduled = true
    this.reader?.currentDispatcher.scheduleTask(() => {
      this.scheduled = false
      this.release(this.served)
      this.wake()
    }, 0)
  }

  private wake(): void {
    while (this.waiting.length > 0 && (this.events.size > 0 || this.exit)) this.waiting.shift()?.(Effect.void)
  }

  private release(tickets: Fifo<Ticket>): void {
    // Only those that are here now: a released sender may come straight back.
    for (let left = tickets.size; left > 0 && tickets.size > 0; left--) {
      const ticket = tickets.shift()
      ticket.free = true
      ticket.resume?.(Effect.void)
    }
  }

  private releaseAll(): void {
    this.release(this.served)
    this.release(this.blocked)
  }
}
