// Where the events of a task go.
//
// They go to the `Reporter`. One that we make stands for a route: some trees, which take an event in a plain call, and
// the users' senders. A task follows the route itself, so a tree costs it no Effect operation.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Sender from "../../Sender.ts"
import { thenYieldIfDue } from "../runtime/timeSlice.ts"
import { senderKey, withOuterSender } from "../sender/key.ts"
import { CurrentBacklog } from "./backlog.ts"
import type { Event } from "./model.ts"
import { Plan } from "./plan.ts"
import type { TreeState } from "./tree/state.ts"

export const Reporter: Context.Reference<Sender.Sender<Event>> & Sender.KeyMethods<never, Event> =
  /* @__PURE__ */ senderKey(
    /* @__PURE__ */ Context.Reference<Sender.Sender<Event>>("sipper/Task/Reporter", {
      defaultValue: () => Sender.drain
    })
  )

/** The trees around a fiber, innermost last, even those behind a user's reporter. They get the notes and the plans. */
export interface Trees {
  readonly states: ReadonlyArray<TreeState>
  /** The plan of their roots. */
  readonly plan: Plan
}

const makeTrees = (states: ReadonlyArray<TreeState>): Trees => ({ states, plan: new Plan(states, undefined) })

export const Trees: Context.Reference<Trees> = /* @__PURE__ */ Context.Reference<Trees>("sipper/Task/Trees", {
  defaultValue: () => makeTrees([])
})

/** The sender of the innermost `addReporter`. */
const LastAdded = /* @__PURE__ */ Context.Reference<Sender.Sender<Event> | undefined>("sipper/Task/LastAdded", {
  defaultValue: () => undefined
})

export interface Route {
  readonly states: ReadonlyArray<TreeState>
  readonly sender: Sender.Sender<Event> | undefined
}

const nowhere: Route = { states: [], sender: undefined }

export const leadsAnywhere = ({ sender, states }: Route): boolean => sender !== undefined || states.length > 0

/** Gives an event to the trees now. The result sends it to the senders, and is `Effect.void` itself if there are none. */
export const deliver = ({ sender, states }: Route, event: Event): Effect.Effect<void> => {
  for (const state of states) state.apply(event)
  return sender ? Effect.suspend(() => sender.send(event)) : Effect.void
}

const extend = (route: Route, state: TreeState | undefined, sender: Sender.Sender<Event> | undefined): Route => ({
  states: state ? [...route.states, state] : route.states,
  sender: sender && route.sender ? Sender.broadcast([sender, route.sender]) : (sender ?? route.sender)
})

// A property of `send` and not of the sender, so that `{ ...reporter, send }` does not inherit it.
type RoutedSend = Sender.Sender<Event>["send"] & { routeIn?: (context: Context.Context<never>) => Route }

const routeIn = (context: Context.Context<never>): Route => {
  const reporter = Context.get(context, Reporter)
  if (reporter === Sender.drain) return nowhere
  return (reporter.send as RoutedSend).routeIn?.(context) ?? { states: [], sender: reporter }
}

/** The route for a task that starts in `context`. */
export const routeOf = (context: Context.Context<never>): Route => {
  const route = routeIn(context)
  const { sender, states } = route
  const backlog = sender && Context.get(context, CurrentBacklog)
  return backlog
    ? { states, sender: { send: (event) => backlog.inTurn(Effect.suspend(() => sender.send(event))) } }
    : route
}

/** `services`, and a reporter that stands for `route`. They are to be added to `outer`. */
const withReporter = (
  route: Route,
  services: Context.Context<never>,
  outer: Context.Context<never>
): Context.Context<never> => {
  const send: RoutedSend = (event) => Effect.suspend(() => thenYieldIfDue(deliver(route, event)))
  // When `Bars.layer` and `addReporter` are merged side by side, the reporter of one replaces the other's. So the one
  // that is left looks for a tree or a sender that was not there when it was made.
  const inner = Context.merge(outer, services)
  const knownTrees = Context.get(inner, Trees)
  const knownAdded = Context.get(inner, LastAdded)
  send.routeIn = (context) => {
    const trees = Context.get(context, Trees)
    const added = Context.get(context, LastAdded)
    if (trees === knownTrees && added === knownAdded) return route
    return extend(
      route,
      trees === knownTrees ? undefined : trees.states.at(-1),
      added === knownAdded ? undefined : added
    )
  }
  return Context.add(services, Reporter, { send })
}

/** The services through which tasks reach `state`, and all that they reach in `outer`. */
export const addTree = (state: TreeState, outer: Context.Context<never>): Context.Context<never> => {
  const services = Context.make(Trees, makeTrees([...Context.get(outer, Trees).states, state]))
  return withReporter(extend(routeIn(outer), state, undefined), services, outer)
}

/** The services through which tasks reach `state` alone. */
export const onlyTree = (state: TreeState): Context.Context<never> =>
  Context.add(addTree(state, Context.empty()), LastAdded, undefined)

export const addReporter = (sender: Sender.Sender<Event>): Layer.Layer<never> =>
  Layer.effectContext(
    Effect.zipWith(Effect.context<never>(), withOuterSender(Reporter), (outer, bind) => {
      const added = Sender.make(bind((event: Event) => sender.send(event)))
      return withReporter(extend(routeIn(outer), undefined, added), Context.make(LastAdded, added), outer)
    })
  )
