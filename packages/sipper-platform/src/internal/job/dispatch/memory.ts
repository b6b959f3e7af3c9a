import * as Effect from "effect/Effect"
import type { Dispatcher, Ticket } from "./dispatcher.ts"

export const makeMemoryDispatcher = (): Dispatcher => {
  /** By queue, then by rank, then by id in the order of their offers. */
  const queues = new Map<string, Map<number, Map<string, Ticket>>>()

  return {
    offer: (tickets) =>
      Effect.sync(() => {
        for (const ticket of tickets) {
          const ranks = queues.get(ticket.queue) ?? new Map<number, Map<string, Ticket>>()
          const equals = ranks.get(ticket.rank) ?? new Map<string, Ticket>()
          queues.set(ticket.queue, ranks.set(ticket.rank, equals.set(ticket.id, ticket)))
        }
      }),
    take: (queue, count) =>
      Effect.sync(() => {
        const taken: Array<Ticket> = []
        for (const [, equals] of [...(queues.get(queue) ?? [])].toSorted(([a], [b]) => b - a)) {
          for (const ticket of equals.values()) {
            if (taken.length === count) return taken
            taken.push(ticket)
            equals.delete(ticket.id)
          }
        }
        return taken
      }),
    drop: (tickets) =>
      Effect.sync(() => {
        for (const { queue, id } of tickets) queues.get(queue)?.forEach((equals) => equals.delete(id))
      })
  }
}
