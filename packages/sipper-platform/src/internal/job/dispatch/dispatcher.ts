// A dispatcher decides which job is next, and holds its lease. It knows a job only by a ticket, which is used once: it is
// offered, taken by one worker, renewed, and dropped. Every call joins the caller's transaction, so a job's row and its
// ticket always change together.
import type * as Effect from "effect/Effect"
import type { StoreEffect } from "../store/store.ts"

export interface Ticket {
  /** A UUID. A ticket is good only while the job's row has this id. */
  readonly id: string
  readonly serial: number
  readonly queue: string
}

export interface Offer extends Ticket {
  /** A higher rank goes first, and equals go in the order of their offers. */
  readonly rank: number
}

type Tickets = ReadonlyArray<Ticket>

export interface Dispatcher {
  /** Makes a queue ready for offers, if it is new. It gives `false` if that cannot be done at once. */
  readonly open?: (queue: string) => Effect.Effect<boolean>
  readonly offer: (tickets: ReadonlyArray<Offer>) => StoreEffect<void>
  /** Leases up to `count` of a queue's tickets. */
  readonly take: (queue: string, count: number) => StoreEffect<Tickets>
  readonly drop: (tickets: Tickets) => StoreEffect<void>
  /** A dispatcher that only one process uses has no leases. */
  readonly leases?: Leases
  readonly notices?: Notices
}

export interface Leases {
  /** Renews the leases, and gives the tickets that had none left. */
  readonly renew: (tickets: Tickets) => StoreEffect<Tickets>
  /** Hands tickets whose lease has run out to `handle`, in a transaction. Those that it gives back come again. */
  readonly reap: (handle: (lapsed: Tickets) => StoreEffect<Tickets>) => StoreEffect<void>
}

/** How a worker hears of a new ticket before its next poll. A notice may be lost. */
export interface Notices {
  readonly send: (queues: ReadonlyArray<string>) => StoreEffect<void>
  /** Hears what other processes send, until it is interrupted. */
  readonly listen: (onNotice: (queue: string) => void) => Effect.Effect<void>
}
