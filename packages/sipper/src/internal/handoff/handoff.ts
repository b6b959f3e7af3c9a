// The hand-off carries events from the fibers that send them to the fiber that reads them, and then the run's exit.
//
// It is a queue with a capacity, which is 0 unless the user asked for a buffer. Unless the queue drops events or has
// closed, a send first adds its event, which therefore arrives whatever becomes of its sender. If the queue is then over
// its capacity, the sender is blocked until the reader has taken that event.
//
// Effect's `Queue` would suspend both fibers for each event. Here a send resumes a waiting reader on its own call
// stack. If the reader takes the event there, the sender never suspends.
//
// A sender may come with a batch of events. Where it would be released only to send the next of them, the hand-off does
// that for it, so a quick reader goes through the batch without being suspended either.
//
// A fiber can yield between any two Effect operations, and so between deciding to wait and waiting. That is why both
// sides check their condition again inside `Effect.callback`.
import type { NonEmptyArray } from "effect/Array"
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import { Fifo } from "../runtime/fifo.ts"
import type { Outlet } from "../runtime/outlet.ts"
import type { Reader } from "./reader.ts"

/**
 * What a send does when the buffer is full. `"suspend"` waits until its event is taken. `"lockstep"` waits until the
 * reader is back for more, so that a reader which passes events on does not let the work get further ahead.
 */
export type Strategy = "suspend" | "lockstep" | "sliding" | "dropping"

/** The events that a sender will send next, with nothing to do between them. */
export interface Batch<out P> {
  /** Whether the next send may begin now. If not, the sender itself must go on. */
  readonly ready: () => boolean
  readonly take: () => P
}

type Resume = (effect: Effect.Effect<void>) => void

/** A send that must wait. It can be released before its fiber has suspended and set `resume`, which `released` records. */
interface BlockedSend<P> {
  released: boolean
  resume: Resume | undefined
  readonly rest: Batch<P> | undefined
}

export class Handoff<A, P, E> implements Reader<A, P, E>, Outlet<P> {
  readonly depth = 0
  readonly deferred = false
  readonly #capacity: number
  readonly #strategy: Strategy
  readonly #events = new Fifo<P>()
  /** The senders of the events past the capacity, in order. */
  readonly #blocked = new Fifo<BlockedSend<P>>()
  /** The senders whose events have been taken. They are released once the reader has handled those events. */
  readonly #taken = new Fifo<BlockedSend<P>>()
  /** The readers that wait for an event. */
  readonly #waiting = new Fifo<Resume>()
  #pruneAt = 8
  #reader: Fiber.Fiber<unknown, unknown> | undefined
  #scheduled = false
  #accepting = true
  #exit: Exit.Exit<A, E> | undefined
  #hasLatest = false
  #latest: P | undefined

  constructor(capacity: number, strategy: Strategy) {
    this.#capacity = capacity
    this.#strategy = strategy
  }

  /** `rest` is the remainder of the batch that `progress` came in. */
  readonly emit = (progress: P, rest?: Batch<P>): Effect.Effect<void> => {
    this.#hasLatest = true
    this.#latest = progress
    const full = this.#events.size >= this.#capacity
    if (!this.#accepting || (full && this.#strategy === "dropping")) return Effect.void
    this.#events.push(progress)
    if (!full || this.#strategy === "sliding") {
      if (full) this.#events.shift()
      // The reader wakes later, so that it gets a batch.
      if (this.#waiting.size > 0) this.#schedule()
      return Effect.void
    }
    // With a buffer, the sender has to go on by itself, to fill the room that the reader makes.
    const send: BlockedSend<P> = { released: false, resume: undefined, rest: this.#capacity > 0 ? undefined : rest }
    this.#blocked.push(send)
    // A waiting reader runs inside this call. If it takes the event, this fiber never has to suspend.
    this.#wake()
    return send.released
      ? Effect.void
      : Effect.callback<void>((resume) => {
          if (send.released) resume(Effect.void)
          else send.resume = resume
        })
  }

  readonly wait: Effect.Effect<void> = Effect.callback((resume) => {
    if (this.#events.size > 0 || this.#exit) return resume(Effect.void)
    this.#reader = Fiber.getCurrent()
    this.#waiting.push(resume)
    // An interrupted reader stays in the list, because a cleanup for each wait is costly. So that the list cannot grow
    // without limit, it is emptied now and then by waking every reader. Those that were not interrupted wait again.
    if (this.#waiting.size > this.#pruneAt) {
      this.#pruneAt = Infinity
      for (const waiter of this.#waiting.takeAll()) waiter(Effect.void)
      this.#pruneAt = 2 * this.#waiting.size + 8
    }
  })

  ready(): boolean {
    if (this.#taken.size > 0 && (this.#events.size === 0 || this.#strategy === "lockstep")) this.#release(this.#taken)
    return this.#events.size > 0
  }

  /** How many events are unread. */
  size(): number {
    return this.#events.size
  }

  take(): P {
    const event = this.#events.shift()
    this.#unblock()
    return event
  }

  takeAll(): NonEmptyArray<P> {
    const events = this.#events.size === 1 ? [this.#events.shift()] : this.#events.takeAll()
    this.#unblock()
    return events as NonEmptyArray<P>
  }

  /** The last event that was sent, whether it was read or not. An `Option` here would end up in every bundle. */
  latest(): readonly [] | readonly [P] {
    return this.#hasLatest ? [this.#latest as P] : []
  }

  exit(): Exit.Exit<A, E> | undefined {
    return this.#exit
  }

  /** Ends the events. What was sent can still be read. */
  end(exit: Exit.Exit<A, E>): void {
    this.#exit ??= exit
    this.#close()
    this.#wake()
  }

  /** Drops what is unread and all that follows. `interrupt` runs before the senders go on, so they do no more work. */
  discard(interrupt?: () => void): void {
    this.#events.takeAll()
    this.#close(interrupt)
  }

  #close(first?: () => void): void {
    this.#accepting = false
    first?.()
    this.#release(this.#taken)
    this.#release(this.#blocked)
  }

  /** Lets the senders go on. For one that would only send the next event of its batch, it does that instead. */
  #release(sends: Fifo<BlockedSend<P>>): void {
    // A released sender runs at once and may be back in this queue before the loop ends, so count them first.
    for (let left = sends.size; left > 0 && sends.size > 0; left--) {
      const send = sends.shift()
      if (this.#accepting && send.rest?.ready()) {
        // Other readers that wait are woken by the task that was scheduled when this sender's last event was taken.
        this.#events.push((this.#latest = send.rest.take()))
        this.#blocked.push(send)
      } else {
        send.released = true
        send.resume?.(Effect.void)
      }
    }
  }

  /** Unblocks the senders whose events have been taken, or now fit within the capacity. */
  #unblock(): void {
    while (this.#blocked.size > Math.max(0, this.#events.size - this.#capacity)) {
      const send = this.#blocked.shift()
      if (this.#strategy === "lockstep") this.#taken.push(send)
      else if (!send.resume && !send.rest) send.released = true
      else {
        this.#taken.push(send)
        this.#reader = Fiber.getCurrent()
        // A quick reader is back before this task runs, and releases the sender itself.
        this.#schedule()
      }
    }
  }

  /** Releases the senders and wakes the readers in a later task of the scheduler. */
  #schedule(): void {
    if (this.#scheduled) return
    this.#scheduled = true
    // The reader's dispatcher, because `runSync` flushes only that of its own fiber.
    this.#reader?.currentDispatcher.scheduleTask(() => {
      this.#scheduled = false
      this.#release(this.#taken)
      this.#wake()
    }, 0)
  }

  #wake(): void {
    while (this.#waiting.size > 0 && (this.#events.size > 0 || this.#exit)) this.#waiting.shift()(Effect.void)
  }
}
