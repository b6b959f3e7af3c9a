// The `Reporter`, and the layers that add to it. A reporter that we make stands for a route. A task follows that route
// itself, so a tree costs it no Effect operation.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Sender from "../../Sender.ts"
import { thenYieldIfDue } from "../runtime/timeSlice.ts"
import { senderKey, withOuterSender } from "../sender/key.ts"
import { CurrentBacklog } from "./backlog.ts"
import type { Event } from "./model.ts"
import { Plan } from "./plan.ts"
import { deliver, join, nowhere, type Route } from "./route.ts"
import type { TreeState } from "./tree/state.ts"

export const Reporter: Context.Reference<Sender.Sender<Event>> & Sender.KeyMethods<never, Event> =
  /* @__PURE__ */ senderKey(
    /* @__PURE__ */ Context.Reference<Sender.Sender<Event>>("sipper/Task/Reporter", {
      defaultValue: () => Sender.drain
    })
  )

/** What a layer has made of the reporter that was outside it. */
interface Extension {
  readonly route: Route
  readonly outer: Sender.Sender<Event> | undefined
}

type ExtensionKey = Context.Reference<Extension | undefined>

const LastTree: ExtensionKey = /* @__PURE__ */ Context.Reference<Extension | undefined>("sipper/Task/LastTree", {
  defaultValue: () => undefined
})

const LastSender: ExtensionKey = /* @__PURE__ */ Context.Reference<Extension | undefined>("sipper/Task/LastSender", {
  defaultValue: () => undefined
})

type RouteIn = (context: Context.Context<never>) => Route

// A property of `send` and not of the sender, so that `{ ...reporter, send }` does not inherit it.
type RoutedSend = Sender.Sender<Event>["send"] & { routeIn?: RouteIn }

const routeIn = (context: Context.Context<never>): Route => {
  const reporter = Context.get(context, Reporter)
  if (reporter === Sender.drain) return nowhere
  return (reporter.send as RoutedSend).routeIn?.(context) ?? { states: [], senders: [reporter] }
}

/** The route for a task that starts in `context`. */
export const routeOf = (context: Context.Context<never>): Route => {
  const route = routeIn(context)
  const backlog = route.senders.length > 0 && Context.get(context, CurrentBacklog)
  return backlog ? { ...route, backlog } : route
}

/** The trees around `context`, even if a user's reporter stands in between and only forwards the events to them. */
export const treesAround = (context: Context.Context<never>): ReadonlyArray<TreeState> =>
  Context.get(context, LastTree)?.route.states ?? nowhere.states

const reporterFor = (route: Route, routeInContext: RouteIn = () => route): Sender.Sender<Event> => {
  const send: RoutedSend = (event) => Effect.suspend(() => thenYieldIfDue(deliver(route, event)))
  send.routeIn = routeInContext
  return { send }
}

/**
 * The services of a layer that gives tasks `route`.
 *
 * When `Bars.layer` and `addReporter` are merged side by side, the reporter of one replaces the other's. So each also
 * leaves its route under a key of its own, and the reporter that is left joins the route of its sibling: a layer of the
 * other kind, which was built on the same reporter and is not outside it.
 */
const extend = (context: Context.Context<never>, route: Route, key: ExtensionKey): Context.Context<never> => {
  const outer = Context.get(context, Reporter)
  const otherKey = key === LastTree ? LastSender : LastTree
  const outside = Context.get(context, otherKey)
  const reporter = reporterFor(route, (inside) => {
    const other = Context.get(inside, otherKey)
    if (other === outside || other?.outer !== outer) return route
    return key === LastTree ? join(route, other.route) : join(other.route, route)
  })
  return Context.add(Context.make(Reporter, reporter), key, { route, outer })
}

/** The route to `state` and to all of `outer`, but for a tree with the same owner, which `state` takes over from. */
export const withTree = (state: TreeState, outer: Route = nowhere): Route & { readonly plan: Plan } => {
  const states = [state, ...outer.states.filter(({ owner }) => owner === undefined || owner !== state.owner)]
  return { states, senders: outer.senders, plan: new Plan(states, undefined) }
}

/** The services of a display's layer, whose route comes from `withTree`. */
export const addTree = (context: Context.Context<never>, route: Route): Context.Context<never> =>
  extend(context, route, LastTree)

/** The services through which tasks reach `route`, and nothing outside. */
export const onlyTo = (route: Route): Context.Context<never> =>
  Context.add(Context.make(Reporter, reporterFor(route)), LastTree, { route, outer: undefined })

export const addReporter = (sender: Sender.Sender<Event>): Layer.Layer<never> =>
  Layer.effectContext(
    Effect.zipWith(Effect.context<never>(), withOuterSender(Reporter), (context, bind) => {
      const added = Sender.make(bind((event: Event) => sender.send(event)))
      return extend(context, join({ states: [], senders: [added] }, routeIn(context)), LastSender)
    })
  )
