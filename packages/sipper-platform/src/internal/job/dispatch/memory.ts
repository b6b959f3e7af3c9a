import * as Effect from "effect/Effect"
import { Sorted } from "../store/sorted.ts"
import type { Dispatcher, Offer } from "./dispatcher.ts"

type Placed = Offer & { readonly position: number }

export const makeMemoryDispatcher = (): Dispatcher => {
  const queues = new Map<string, Sorted<Placed>>()
  const byId = new Map<string, Placed>()
  let position = 0

  const queueOf = (name: string): Sorted<Placed> => {
    const queue = queues.get(name) ?? new Sorted<Placed>((a, b) => b.rank - a.rank || a.position - b.position)
    queues.set(name, queue)
    return queue
  }

  return {
    offer: (tickets) =>
      Effect.sync(() => {
        for (const ticket of tickets) {
          const placed = { ...ticket, position: position++ }
          byId.set(ticket.id, placed)
          queueOf(ticket.queue).add(placed)
        }
      }),
    take: (queue, count) =>
      Effect.sync(() => {
        const taken = queueOf(queue).items.splice(0, count)
        for (const { id } of taken) byId.delete(id)
        return taken
      }),
    drop: (tickets) =>
      Effect.sync(() => {
        for (const { id, queue } of tickets) {
          const placed = byId.get(id)
          if (byId.delete(id) && placed) queueOf(queue).delete(placed)
        }
      })
  }
}
