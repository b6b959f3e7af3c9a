// Where the events of a task go: to trees, which take one in a plain call, and to the users' senders.
import * as Effect from "effect/Effect"
import type { Sender } from "../sender/sender.ts"
import type { Backlog } from "./backlog.ts"
import type { InFlightReports } from "./inFlight.ts"
import type { Event } from "./model.ts"
import type { Plan } from "./plan.ts"
import type { TreeState } from "./tree/state.ts"

export interface Route {
  readonly states: ReadonlyArray<TreeState>
  readonly senders: ReadonlyArray<Sender<Event>>
  /** The plan of the roots of the innermost tree. */
  readonly plan?: Plan | undefined
  /** What the senders have yet to get from spans. */
  readonly backlog?: Backlog | undefined
}

export const nowhere: Route = { states: [], senders: [] }

export const leadsAnywhere = ({ senders, states }: Route): boolean => senders.length + states.length > 0

export const union = <A>(a: ReadonlyArray<A>, b: ReadonlyArray<A>): ReadonlyArray<A> =>
  a === b || b.length === 0 ? a : [...new Set([...a, ...b])]

export const join = (inner: Route, outer: Route): Route => ({
  states: union(inner.states, outer.states),
  senders: union(inner.senders, outer.senders),
  plan: inner.plan ?? outer.plan
})

/** Gives an event to the trees now. The result sends it to the senders, and is `Effect.void` itself if there are none. */
export const deliver = (
  { backlog, senders, states }: Route,
  event: Event,
  reports?: InFlightReports
): Effect.Effect<void> => {
  for (const state of states) state.apply(event)
  const [first] = senders
  if (first === undefined) return Effect.void
  const send =
    senders.length === 1
      ? Effect.suspend(() => first.send(event))
      : Effect.forEach(senders, (sender) => sender.send(event), { discard: true })
  // A report is in flight only once its turn has come. Otherwise an end that is ahead of it would wait for it for ever.
  const counted = reports ? reports.run(send) : send
  return backlog ? backlog.inTurn(counted) : counted
}
