// Gives events to those who watch. Each hears an event in a plain call, so a display costs the work no Effect operation.
import * as Effect from "effect/Effect"
import { Fifo } from "../../runtime/fifo.ts"
import type { Event } from "../model/event.ts"

/** An observer or a reporter, as a task sees it. */
export interface Listener {
  readonly on: (event: Event) => void
  /**
   * Is called once every listener has had the events, and says whether a log or a warning was among them. It gives what
   * the work must wait for, or `Effect.void` itself.
   */
  readonly flush?: ((hasText: boolean) => Effect.Effect<void>) | undefined
  /** Whether `flush` can make progress wait. */
  readonly isReporter?: boolean | undefined
  readonly key?: unknown
}

/** A listener may wake a fiber, whose own events then come inside that call. They must not overtake these. */
const due = /* @__PURE__ */ new Fifo<readonly [Listener, Event]>()

const isText = ({ _tag }: Event): boolean => _tag === "Logged" || _tag === "Warned"

/** Both waits, with `Effect.void` itself for none. */
export const andThen = (first: Effect.Effect<void>, second: Effect.Effect<void>): Effect.Effect<void> =>
  first === Effect.void ? second : second === Effect.void ? first : Effect.andThen(first, second)

/** Gives the events to the listeners now, with nothing in between. The result is what the work must wait for. */
export const deliverAll = (listeners: ReadonlyArray<Listener>, events: ReadonlyArray<Event>): Effect.Effect<void> => {
  if (events.length === 0) return Effect.void
  for (const event of events) for (const listener of listeners) due.push([listener, event])
  while (due.size > 0) {
    const [listener, event] = due.shift()
    listener.on(event)
  }
  const hasText = events.some(isText)
  return listeners.reduce((wait, { flush }) => (flush ? andThen(wait, flush(hasText)) : wait), Effect.void)
}

/** `deliverAll` for one event. The usual case, one listener, needs no queue. */
export const deliver = (listeners: ReadonlyArray<Listener>, event: Event): Effect.Effect<void> => {
  const only = listeners[0]
  if (only === undefined || listeners.length > 1 || due.size > 0) return deliverAll(listeners, [event])
  only.on(event)
  return only.flush ? only.flush(isText(event)) : Effect.void
}
