// How a job that needs a worker gets to one.
import * as Effect from "effect/Effect"
import type { Dispatcher, Offer } from "./dispatch/dispatcher.ts"
import type { Events } from "./events.ts"
import { ownersOf } from "./queues.ts"
import type { Header, Offered, Store, StoreEffect } from "./store/store.ts"

/** A job that has run goes before the others of its priority, since it was ahead of them. */
export const offerOf = ({ ticket, serial, queue, priority, run }: Offered): Array<Offer> =>
  ticket === null || queue === null ? [] : [{ id: ticket, serial, queue, rank: 2 * priority + Math.min(run, 1) }]

/** A job whose queue cannot be opened now is due at once, and a worker gives it its ticket. */
export const ticketLater = { ticket: null, queue: null, wakeAt: 0 }

export interface Tickets {
  /** Opens the queues, and gives those that cannot be opened now. */
  readonly closedAmong: (queues: ReadonlyArray<string | null>) => Effect.Effect<ReadonlySet<string | null>>
  /** Offers the tickets of `jobs`, has the owners of the `limited` jobs looked at, and tells the workers. */
  readonly offer: (
    jobs: ReadonlyArray<Offered>,
    limited: ReadonlyArray<Pick<Header, "name" | "owner" | "priority">>
  ) => StoreEffect<void>
}

export const makeTickets = (store: Store, dispatcher: Dispatcher, events: Events): Tickets => ({
  closedAmong: Effect.fnUntraced(function* (queues) {
    const closed = new Set<string | null>()
    for (const queue of new Set(queues)) {
      if (queue !== null && dispatcher.open && !(yield* dispatcher.open(queue))) closed.add(queue)
    }
    return closed
  }),
  offer: Effect.fnUntraced(function* (jobs, limited) {
    const tickets = jobs.flatMap(offerOf)
    const notes = limited.map(({ name, owner, priority }) => ({ queue: ownersOf(name), owner: owner!, priority }))
    const owners = [...new Map(notes.map((note) => [`${note.queue}/${note.priority}/${note.owner}`, note])).values()]
    const queues = [...new Set([...tickets, ...owners].map(({ queue }) => queue))]
    if (queues.length === 0) return
    if (tickets.length > 0) yield* dispatcher.offer(tickets)
    if (owners.length > 0) yield* store.limits.addOwners(owners)
    if (dispatcher.notices) yield* dispatcher.notices.send(queues)
    yield* store.afterCommit(Effect.sync(() => queues.forEach((queue) => events.offered.emit(queue))))
  })
})
