// The layers that add an observer or a reporter.
//
// Of two merged layers with one key, the later wins. So beside the `Reporter`, each layer provides itself under a key of
// its own, and the layer whose `Reporter` has won looks for the others in the context of each task.
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import type * as Sender from "../../../Sender.ts"
import { startSlice } from "../../runtime/timeSlice.ts"
import { senderKey } from "../../sender/key.ts"
import { type Event, nextId, type Observer } from "../model/event.ts"
import { currentTask } from "../run/current.ts"
import type { Listener } from "../run/listeners.ts"
import { Plan } from "../run/plan.ts"
import { planUnder, type Watchers } from "../run/running.ts"
import { openObserver } from "./observer.ts"
import { ReporterKey, reporterListener, senderFor, watchersOf } from "./watchers.ts"

/** One use of a layer. */
interface Provided {
  readonly id: number
  readonly key: Context.Key<never, Provided>
  /** Absent for a layer that only mutes. */
  readonly own: Listener | undefined
  /** Those outside it that still hear of its tasks, and then its own. */
  readonly listeners: ReadonlyArray<Listener>
  /** Those that it, or something between them, has replaced. */
  readonly replaced: ReadonlySet<Listener | undefined>
}

const open = /* @__PURE__ */ new Set<unknown>()

/** The open layers that a context has. While few are open, it is quicker to ask for each than to read every service. */
const providedIn = (context: Context.Context<never>): Array<Provided> => {
  const candidates = open.size <= 16 ? [...open] : [...context.mapUnsafe.values()].filter((each) => open.has(each))
  return (candidates as Array<Provided>).filter(({ key }) => Context.getOrUndefined(context, key))
}

/** The listeners of layers that stand together. Of two with one key, that of the layer which was built later stays. */
const join = (layers: ReadonlyArray<Provided>): Array<Listener> => {
  const all = layers.toSorted((a, b) => a.id - b.id).flatMap(({ listeners }) => listeners)
  const kept = [...new Set(all)].filter((listener) => !layers.some(({ replaced }) => replaced.has(listener)))
  return [...new Map(kept.map((listener) => [listener.key ?? listener, listener])).values()]
}

/** The services through which tasks reach `listener`, and those who watch outside unless it replaces them. */
export const provide = /* @__PURE__ */ Effect.fnUntraced(function* (
  listener: Listener | undefined,
  replacesAll: boolean
): Effect.fn.Return<Context.Context<never>, never, Scope.Scope> {
  const fiber = yield* Effect.fiber
  const outside = watchersOf(fiber.context)
  // With a key, a layer that is provided twice replaces itself, and so hears each event once.
  const own = listener && { ...listener, key: listener.key ?? listener }
  const outer = replacesAll ? [] : outside.listeners.filter(({ key }) => key !== own?.key)
  const around = [...outside.listeners, ...providedIn(fiber.context).flatMap(({ listeners }) => listeners)]
  const replaced = new Set(around.filter((each) => !outer.includes(each)))
  const id = nextId()
  const key = Context.Service<never, Provided>(`sipper/Task/Provided/${id}`)
  const self: Provided = { id, key, own, listeners: own ? [...outer, own] : outer, replaced }
  // A task must not take a step from a listener that will not hear of it.
  const keepsAll = outside.listeners.every(({ on }) => self.listeners.some((each) => each.on === on))
  const plan = new Plan(keepsAll ? planUnder(currentTask(fiber), outside) : undefined)

  let lastOthers: ReadonlyArray<Provided> = []
  let watchers: Watchers = { layer: self, listeners: self.listeners, plan }
  const lookup = (context: Context.Context<never>): Watchers => {
    // Most programs have one such layer.
    if (open.size === 1 && open.has(self) && lastOthers.length === 0) return watchers
    const others = providedIn(context).filter(
      (other) => other !== self && !self.replaced.has(other.own) && !other.replaced.has(own)
    )
    if (others.length !== lastOthers.length || others.some((other, at) => other !== lastOthers[at])) {
      lastOthers = others
      watchers = { layer: self, listeners: join([self, ...others]), plan }
    }
    return watchers
  }

  open.add(self)
  yield* Effect.addFinalizer(() =>
    Effect.flatMap(Clock.currentTimeMillis, (at) => (open.delete(self), plan.abandon(at)))
  )
  startSlice(fiber)
  return Context.add(Context.make(ReporterKey, senderFor(lookup)), key, self)
}, Effect.uninterruptible)

/** Effect builds a layer once however often it is provided. The listener is shared so, but each use has its own outside. */
const layerOf = <E, R>(
  make: Effect.Effect<Listener | undefined, E, R>,
  replacesAll: boolean
): Layer.Layer<never, E, Exclude<R, Scope.Scope>> =>
  Layer.unwrap(Effect.map(make, (listener) => Layer.fresh(Layer.effectContext(provide(listener, replacesAll)))))

const openReporter = /* @__PURE__ */ Effect.fnUntraced(function* (
  sender: Sender.Sender<Event>
): Effect.fn.Return<Listener, never, Scope.Scope> {
  const listener = reporterListener(sender, watchersOf(yield* Effect.context<never>()))
  yield* Effect.addFinalizer(() => Effect.suspend(listener.flush))
  return listener
})

export const addObserver = (observer: Observer): Layer.Layer<never> => layerOf(openObserver(observer), false)

export const addReporter = (sender: Sender.Sender<Event>): Layer.Layer<never> => layerOf(openReporter(sender), false)

export const Reporter: Context.Reference<Sender.Sender<Event>> & Sender.KeyMethods<never, Event> =
  /* @__PURE__ */ (() =>
    Object.assign(senderKey(ReporterKey), {
      layer: (sender) => layerOf(openReporter(sender), true),
      layerEffect: (make) => layerOf(Effect.flatMap(make, openReporter), true),
      layerDrain: layerOf(Effect.undefined, true)
    } satisfies Partial<Sender.KeyMethods<never, Event>>))()
